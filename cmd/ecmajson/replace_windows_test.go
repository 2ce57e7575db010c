package main

import (
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/windows"
)

func skipUnderWine(t *testing.T, reason string) {
	t.Helper()
	if windows.NewLazySystemDLL("ntdll.dll").NewProc("wine_get_version").Find() == nil {
		t.Skip(reason)
	}
}

func securityOf(t *testing.T, name string) string {
	t.Helper()
	const parts = windows.OWNER_SECURITY_INFORMATION | windows.GROUP_SECURITY_INFORMATION | windows.DACL_SECURITY_INFORMATION
	descriptor, err := windows.GetNamedSecurityInfo(name, windows.SE_FILE_OBJECT, parts)
	require.NoError(t, err)
	return descriptor.String()
}

func TestRewriteKeepsTheSecurityDescriptor(t *testing.T) {
	skipUnderWine(t, "Wine does not keep a file's own ACL")
	inFolder(t, map[string]string{"private.json": untidy, "inherited.json": untidy})
	self, err := windows.GetCurrentProcessToken().GetTokenUser()
	require.NoError(t, err)
	private, err := windows.SecurityDescriptorFromString(fmt.Sprintf("D:P(A;;FA;;;%s)", self.User.Sid))
	require.NoError(t, err)
	acl, _, err := private.DACL()
	require.NoError(t, err)
	const protectedACL = windows.DACL_SECURITY_INFORMATION | windows.PROTECTED_DACL_SECURITY_INFORMATION
	require.NoError(t, windows.SetNamedSecurityInfo("private.json", windows.SE_FILE_OBJECT, protectedACL, nil, nil, acl, nil))
	require.NotEqual(t, securityOf(t, "private.json"), securityOf(t, "inherited.json"))

	for _, name := range []string{"private.json", "inherited.json"} {
		before := securityOf(t, name)
		require.Equal(t, result{}, invoke("", "-w", name))
		require.Equal(t, before, securityOf(t, name), name)
	}
	requireFiles(t, map[string]string{"private.json": tidy, "inherited.json": tidy})
}

func TestRewriteKeepsNamedStreams(t *testing.T) {
	skipUnderWine(t, "Wine has no named streams")
	inFolder(t, map[string]string{"a.json": untidy})
	require.NoError(t, os.WriteFile("a.json:origin", []byte("mail"), 0o644))
	require.Equal(t, result{}, invoke("", "-w", "a.json"))
	require.Equal(t, "mail", readFile(t, "a.json:origin"))
}

func TestRewriteLeavesAFileThatIsOpenElsewhere(t *testing.T) {
	inFolder(t, map[string]string{"a.json": untidy})
	reader, err := os.Open("a.json")
	require.NoError(t, err)
	defer closeInput(reader)
	requireError(t, invoke("", "-w", "a.json"), "a.json: cannot rewrite it: ")
	requireFiles(t, map[string]string{"a.json": untidy})
}
