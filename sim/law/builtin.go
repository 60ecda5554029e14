package law

import (
	"embed"
	"fmt"
)

//go:embed builtin/*.txt
var builtin embed.FS

// Builtin returns a well-known law. The last three are in units of their own, and the others in metres and seconds.
//
//	idm              the Intelligent Driver Model (Treiber, Hennecke and Helbing 2000)
//	fvd              full velocity difference (Jiang, Wu and Zhu 2001)
//	human            delayed drivers with limited acceleration (Orosz and Molnár 2025)
//	acc              linear cruise control with a constant time gap
//	followerstopper  the controller of Stern et al. 2018
//	bando            optimal velocity (Bando et al. 1995)
//	cruise, stopper  acc and followerstopper, for the scales of [OptimalVelocity]
func Builtin(name string) (*Formula, error) {
	text, err := builtin.ReadFile("builtin/" + name + ".txt")
	if err != nil {
		return nil, fmt.Errorf("there is no built-in law %q", name)
	}
	return Parse(string(text))
}
