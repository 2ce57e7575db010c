package workload

// packageLockFile is a lock file that npm wrote for Go's telemetry pages.
var packageLockFile = goFile("src/cmd/vendor/golang.org/x/telemetry/package-lock.json")

// A packageLock is npm's package-lock.json, in version 3 of that format.
type packageLock struct {
	Name            string                   `json:"name"`
	LockfileVersion int                      `json:"lockfileVersion"`
	Requires        bool                     `json:"requires"`
	Packages        map[string]lockedPackage `json:"packages"`
}

type lockedPackage struct {
	Version              string                 `json:"version,omitempty"`
	Resolved             string                 `json:"resolved,omitempty"`
	Integrity            string                 `json:"integrity,omitempty"`
	Dev                  bool                   `json:"dev,omitempty"`
	Dependencies         map[string]string      `json:"dependencies,omitempty"`
	DevDependencies      map[string]string      `json:"devDependencies,omitempty"`
	Bin                  map[string]string      `json:"bin,omitempty"`
	Engines              map[string]string      `json:"engines,omitempty"`
	Funding              any                    `json:"funding,omitempty"` // an object, or an array of them
	PeerDependencies     map[string]string      `json:"peerDependencies,omitempty"`
	PeerDependenciesMeta map[string]peerOptions `json:"peerDependenciesMeta,omitempty"`
}

type peerOptions struct {
	Optional bool `json:"optional"`
}
