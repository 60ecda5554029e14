//go:build js

// Command stage draws the ring with Ebitengine. It runs in a frame of its own,
// and shows whichever scene the page gave it last.
package main

import (
	"log"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"ringroad/internal/ui/scene"
	"ringroad/web/internal/dom"
)

func main() {
	s, err := newStage()
	if err != nil {
		log.Fatal(err)
	}
	dom.Host().Call("connect", dom.Callback(s.receive))
	ebiten.SetScreenClearedEveryFrame(false) // so that an unchanged scene costs no drawing
	ebiten.SetTPS(ebiten.SyncWithFPS)
	if err := ebiten.RunGameWithOptions(s, &ebiten.RunGameOptions{ScreenTransparent: true, InitUnfocused: true}); err != nil {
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
	// Go accepts only this frame's own kind of array.
	js.CopyBytesToGo(s.encoded, dom.Window.Get("Uint8Array").New(bytes.Get("buffer")))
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
	if !s.fresh && side == s.side {
		return
	}
	s.fresh, s.side = false, side
	s.road.draw(screen, &s.scene)
	s.sprites.draw(screen, &s.scene)
}

// Layout gives the screen one pixel for each of the device's.
func (s *stage) Layout(width, height int) (int, int) {
	side := max(int(float64(min(width, height))*ebiten.Monitor().DeviceScaleFactor()), 1)
	return side, side
}
