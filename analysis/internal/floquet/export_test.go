package floquet

import (
	"context"
)

// OverBeats finds the multipliers again, from the map over so many beats.
func (s *Spectrum) OverBeats(ctx context.Context, beats int) (*Spectrum, error) {
	f := s.flow
	return f.spectrum(ctx, beats, f.advance(Noise(f.size(), 1), beats), Fine)
}
