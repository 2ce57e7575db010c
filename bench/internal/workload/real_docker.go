package workload

import (
	"fmt"
	"net/netip"
	"time"

	"github.com/moby/moby/api/types/container"
	"github.com/moby/moby/api/types/mount"
	"github.com/moby/moby/api/types/network"
)

// newContainerSummary returns an item of the list behind "docker ps --all".
func newContainerSummary(g *generator) container.Summary {
	name, networkName := pick(g, nouns...), pick(g, "bridge", "shop_default", "monitoring")
	endpoint := &network.EndpointSettings{NetworkID: g.hexID(64)}
	summary := container.Summary{
		ID: g.hexID(64), Names: []string{"/shop-" + name + "-1"}, Image: newImageName(g), ImageID: "sha256:" + g.hexID(64),
		Command: pick(g, "/entrypoint.sh serve", "node server.js", `sh -c "migrate && exec `+name+`"`),
		Created: g.instant(time.Second).Unix(),
		Ports:   []container.PortSummary{},
		Labels:  newLabels(g),
		State:   container.StateExited, Status: fmt.Sprintf("Exited (0) %d days ago", g.between(2, 13)),
		NetworkSettings: &container.NetworkSettingsSummary{Networks: map[string]*network.EndpointSettings{networkName: endpoint}},
		Mounts:          listOf(g.IntN(3), newMountPoint)(g),
	}
	summary.HostConfig.NetworkMode = networkName
	if g.IntN(4) > 0 {
		summary.State, summary.Status = container.StateRunning, fmt.Sprintf("Up %d hours", g.between(2, 47))
		summary.Ports = listOf(g.IntN(3), newPortSummary)(g)
		endpoint.EndpointID, endpoint.MacAddress = g.hexID(64), g.bytes(6)
		endpoint.Gateway, endpoint.IPAddress, endpoint.IPPrefixLen = g.address(), g.address(), 16
	}
	return summary
}

func newImageName(g *generator) string {
	return fmt.Sprintf("images.example.com/shop/%s:%d.%d.%d", pick(g, nouns...), g.IntN(4), g.IntN(30), g.IntN(10))
}

func newPortSummary(g *generator) container.PortSummary {
	port := container.PortSummary{PrivatePort: pick[uint16](g, 80, 443, 5432, 8080), Type: "tcp"}
	if pick(g, true, false) {
		port.IP, port.PublicPort = netip.IPv4Unspecified(), uint16(g.between(30_000, 60_000))
	}
	return port
}

func newMountPoint(g *generator) container.MountPoint {
	name := pick(g, nouns...)
	return pick(g,
		container.MountPoint{Type: mount.TypeBind, Source: "/srv/shop/" + name, Destination: "/etc/" + name, Mode: "ro", Propagation: mount.PropagationRPrivate},
		container.MountPoint{Type: mount.TypeVolume, Name: name, Source: "/var/lib/docker/volumes/" + name + "/_data", Destination: "/data", Driver: "local", RW: true},
	)
}
