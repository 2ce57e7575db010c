package frameworks

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/ecmajson/ecmajson"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	sharedSecret    = "a secret for tests"
	signatureHeader = "X-Signature"
)

// nodeCommand prepares a script that signs or verifies with secret.
func nodeCommand(t *testing.T, secret string, args ...string) *exec.Cmd {
	t.Helper()
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("node is not on PATH, and this test needs Node.js as its peer")
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, "node", args...)
	cmd.Env = append(os.Environ(), "WEBHOOK_SECRET="+secret)
	cmd.Stderr = os.Stderr
	return cmd
}

// startNodeReceiver returns a function that delivers a webhook to a Node server.
func startNodeReceiver(t *testing.T) func(body []byte, signature string) reply {
	t.Helper()
	cmd := nodeCommand(t, sharedSecret, "testdata/receiver.mjs")
	stdin, err := cmd.StdinPipe()
	require.NoError(t, err)
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	t.Cleanup(func() {
		assert.NoError(t, stdin.Close())
		assert.NoError(t, cmd.Wait())
	})
	url, err := bufio.NewReader(stdout).ReadString('\n')
	require.NoError(t, err)

	return func(body []byte, signature string) reply {
		return send(t, http.MethodPost, strings.TrimSpace(url), string(body), http.Header{signatureHeader: {signature}})
	}
}

func TestNodeVerifiesWhatGoSigns(t *testing.T) {
	deliver := startNodeReceiver(t)
	event := map[string]any{
		"order": sampleOrder,
		"id":    int64(1<<53 + 1),
		"raw":   json.RawMessage(`{"b": 1.0, "1": "\u003c"}`),
	}

	t.Run("genuine", func(t *testing.T) {
		body, signature, err := Sign([]byte(sharedSecret), event)
		require.NoError(t, err)
		got := deliver(body, signature)
		require.Equal(t, http.StatusOK, got.status)
		require.Contains(t, got.body, "9007199254740993", "Node has every digit of the ID")
	})
	t.Run("another secret", func(t *testing.T) {
		body, signature, err := Sign([]byte("another secret"), event)
		require.NoError(t, err)
		require.Equal(t, http.StatusUnauthorized, deliver(body, signature).status)
	})
	t.Run("the bytes of encoding/json", func(t *testing.T) {
		body, err := json.Marshal(sampleOrder)
		require.NoError(t, err)
		require.Equal(t, http.StatusUnauthorized, deliver(body, hexHMAC([]byte(sharedSecret), body)).status)
	})
}

// receiveWebhook answers a genuine webhook with the text that was signed.
func receiveWebhook(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, 1<<20))
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	signed, err := Verify([]byte(sharedSecret), body, r.Header.Get(signatureHeader))
	if err != nil {
		http.Error(w, err.Error(), http.StatusUnauthorized)
		return
	}
	_, _ = w.Write(signed) // The sender's side of the test sees a failure.
}

func TestGoVerifiesWhatNodeSigns(t *testing.T) {
	url := serve(t, http.HandlerFunc(receiveWebhook))
	sendFromNode := func(t *testing.T, secret string) (status, signed, answer string) {
		output, err := nodeCommand(t, secret, "testdata/sender.mjs", url).Output()
		require.NoError(t, err)
		lines := strings.Split(string(output), "\n")
		require.GreaterOrEqual(t, len(lines), 3)
		return lines[0], lines[1], lines[2]
	}

	t.Run("genuine", func(t *testing.T) {
		status, signed, answer := sendFromNode(t, sharedSecret)
		require.Equal(t, "200", status)
		require.Equal(t, signed, answer)
	})
	t.Run("another secret", func(t *testing.T) {
		status, _, answer := sendFromNode(t, "another secret")
		require.Equal(t, "401", status)
		require.Equal(t, ErrBadSignature.Error(), answer)
	})
}

func TestVerifyReturnsOnlyWhatWasSigned(t *testing.T) {
	const text = `{"amount":5}`
	secret := []byte(sharedSecret)
	signature := hexHMAC(secret, []byte(text))

	signed, err := Verify(secret, []byte(`{"amount": 500, "amount": 5.0}`), signature)
	require.NoError(t, err)
	require.Equal(t, text, string(signed))

	_, err = Verify(secret, []byte(`{"amount":500}`), signature)
	require.ErrorIs(t, err, ErrBadSignature)

	_, err = Verify(secret, []byte(`{"amount":`), signature)
	require.ErrorAs(t, err, new(*ecmajson.ParseError))
}

func TestSignRefusesAnUnencodableEvent(t *testing.T) {
	_, _, err := Sign([]byte(sharedSecret), unencodable)
	require.ErrorAs(t, err, new(*json.UnsupportedTypeError))
}
