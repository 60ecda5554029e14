package lesson

// The names of the two built-in lessons that have buttons of their own.
const (
	Tour    = "tour"
	Lecture = "lecture"
)

// Forward is a lecturer's click: it shows the outcome, then hurries it, and then goes on.
func (g *Guide) Forward() {
	switch {
	case g.Phase == Asking:
		g.Predict(0)
	case g.Phase == Doing && !g.session.Hurried:
		if !g.Ready() {
			g.Act()
		}
		g.session.Play(true)
		g.session.Hurried = true
	case g.Phase != Recapping: // a stray click must not end the lecture
		g.Next()
	}
}

// Backward returns to the step's question, or from there to the question before.
func (g *Guide) Backward() {
	if g.Phase == Asking && g.number > 1 {
		g.number--
	}
	g.Retry()
}
