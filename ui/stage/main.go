//go:build js

// Command stage draws the ring with Ebitengine. It runs in a frame of its own,
// and shows whichever scene the page gave it last.
package main

import (
	"log"
	"sync"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"ringroad/internal/scene"
	"ringroad/ui/internal/dom"
)

func main() {
	s, err := newStage()
	if err != nil {
		log.Fatal(err)
	}
	host := dom.Host()
	s.announce = sync.OnceFunc(func() { host.Call("drawn") })
	host.Call("connect", dom.Callback(s.receive))
	ebiten.SetScreenClearedEveryFrame(false) // so that an unchanged scene costs no drawing
	ebiten.SetTPS(ebiten.SyncWithFPS)
	// assets/stage.js follows the screen's density, which Ebitengine would read only once.
	options := &ebiten.RunGameOptions{ScreenTransparent: true, InitUnfocused: true, DisableHiDPI: true}
	if err := ebiten.RunGameWithOptions(s, options); err != nil {
		log.Fatal(err)
	}
}

// stage is the [ebiten.Game].
type stage struct {
	road    *road
	sprites *sprites
	encoded []byte
	scene   scene.Scene
	fresh   bool
	side    int
	// announce tells the page that the ring is on show.
	announce func()
}

func newStage() (*stage, error) {
	road, err := newRoad()
	if err != nil {
		return nil, err
	}
	sprites, err := newSprites()
	return &stage{road: road, sprites: sprites}, err
}

func (s *stage) receive(bytes js.Value) {
	if size := bytes.Length(); size != len(s.encoded) {
		s.encoded = make([]byte, size)
	}
	js.CopyBytesToGo(s.encoded, bytes)
	s.fresh = true
}

func (s *stage) Update() error {
	if !s.fresh {
		return nil
	}
	return s.scene.Decode(s.encoded)
}

func (s *stage) Draw(screen *ebiten.Image) {
	side := screen.Bounds().Dx()
	if s.encoded == nil || !s.fresh && side == s.side {
		return
	}
	s.fresh, s.side = false, side
	s.road.draw(screen, &s.scene)
	s.sprites.draw(screen, &s.scene)
	s.announce()
}

// Layout keeps the screen square. Its arguments are in device pixels already.
func (s *stage) Layout(width, height int) (int, int) {
	side := max(min(width, height), 1)
	return side, side
}
