package reader

import (
	"errors"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"ringroad/internal/recording"
)

// unseenName is that of a leader of which only the gap to it is known.
const unseenName = "(unseen leader)"

// usualCarLength turns gaps into headways for the picture. A fit uses the law's own length instead.
const usualCarLength = 5

// chain is a way in which cars could follow one another.
type chain struct {
	frontFirst []*trace
	// behind means that a car's gap is to its follower, and not to its leader.
	behind bool
	// correlation and ratio compare how the gaps change with the differences of speed. The first is NaN if a gap is lacking.
	correlation, ratio float64
}

// gapBefore returns the gap between a car and the one before it in the list. The first follows the last.
func (c chain) gapBefore(i int) recording.Series {
	if c.behind {
		i += len(c.frontFirst) - 1
	}
	return c.frontFirst[i%len(c.frontFirst)].values[gap]
}

// compare measures some of the cars against their leaders, over about a second at a time.
func (c chain) compare(from, to int, step float64) (correlation, ratio float64) {
	var opened, outrun []float64
	for i := from; i < to; i++ {
		gaps := c.gapBefore(i)
		if gaps == nil {
			return math.NaN(), 0
		}
		own := c.frontFirst[i].values[speed].Integral(step)
		ahead := c.frontFirst[(i+len(c.frontFirst)-1)%len(c.frontFirst)].values[speed].Integral(step)
		stride := int(min(max(1/step, 1), float64(len(gaps)/4)))
		for k := stride; k < len(gaps); k += stride {
			opened = append(opened, gaps[k]-gaps[k-stride])
			outrun = append(outrun, ahead[k]-ahead[k-stride]-own[k]+own[k-stride])
		}
	}
	_, ratio = stat.LinearRegression(outrun, opened, nil, false)
	correlation = stat.Correlation(outrun, opened, nil)
	if math.IsNaN(correlation) {
		return 0, 0
	}
	return correlation, ratio
}

// Gaps and speeds that belong together correlate by at least this, and tell their units from this on.
const leastCorrelation, tellingCorrelation = 0.5, 0.8

// chooseChain finds the order, and the side, for which the gaps change as the speeds say.
func (r *reading) chooseChain(cars []*trace, step float64) (best chain, err error) {
	reversed := slices.Clone(cars)
	slices.Reverse(reversed)
	orders, side := [][]*trace{cars, reversed}, strings.ToLower(r.given("gapTo"))
	if r.given("order") != "" || cars[0].name == leaderName || len(cars) == 1 {
		orders = orders[:1]
	}
	best.correlation = math.Inf(-1)
	var possible []chain
	for _, order := range orders {
		for _, c := range [...]chain{{frontFirst: order}, {frontFirst: order, behind: true}} {
			c.correlation, c.ratio = c.compare(1, len(cars), step)
			if math.IsNaN(c.correlation) || side != "" && (side == "behind") != c.behind || len(cars) == 1 && c.behind {
				continue
			}
			possible = append(possible, c)
			if c.correlation > best.correlation {
				best = c
			}
		}
	}
	if len(possible) > 1 && best.correlation < leastCorrelation {
		best = possible[0]
		r.note("Its gaps do not change as its speeds do, so check who follows whom. Car %s is taken to lead.", quote(best.frontFirst[0].name))
	}
	if best.frontFirst == nil {
		best.frontFirst = cars
	}
	if _, err := r.chooseBetween("gapTo", "ahead", "behind", !best.behind); err != nil {
		return best, err
	}
	r.noteOrder(best.frontFirst)
	if possible == nil {
		return best, &Question{"order", "in this order, some cars have no gap between them"}
	}
	return best, nil
}

// platoonOfGaps makes a recording from speeds and gaps.
func (r *reading) platoonOfGaps(cars []*trace, step float64, l *layout) (*recording.Recording, error) {
	if slices.ContainsFunc(cars, func(car *trace) bool { return !car.has(speed) && !car.has(place) }) {
		return nil, errors.New("one of its cars has too few speeds")
	}
	derived := slices.DeleteFunc(slices.Clone(cars), func(car *trace) bool { return car.has(speed) })
	for _, car := range derived {
		if car.has(north) {
			car.values[place], car.values[north] = odometer(car, step), nil
		}
	}
	if err := r.deriveSpeeds(cars, step); err != nil {
		return nil, err
	}
	if len(derived) == len(cars) { // they are in the unit of the lengths
		unit := r.candidates("lengthUnit", lengthUnits, l.names[place])[0].name
		l.names[speed] = name{unit: strings.NewReplacer(degrees, "m", radians, "m").Replace(unit) + "/s"}
	}
	faceForwards(cars)
	c, err := r.chooseChain(cars, step)
	if err != nil {
		return nil, err
	}
	e := evidence{slack: 0.4, guessSlack: 0.3}
	e.pace, _ = cars[0].values[speed].Moments()
	if c.correlation > tellingCorrelation {
		e.ratio = c.ratio
	}
	if _, err := r.toMetres(cars, l, gap, e); err != nil {
		return nil, err
	}
	fronts := l.names[gap].meaning != nil && l.names[gap].meaning.fronts
	bumpers, err := r.chooseBetween("gapFrom", "bumper to bumper", "front to front", !fronts)
	if err != nil {
		return nil, err
	}
	made := &recording.Recording{Step: step, FromGaps: true}
	if bumpers {
		made.AddedLength = usualCarLength
	}
	return made, r.layOutChain(made, c)
}

// layOutChain gives the front car the integral of its speed as its position, and puts each other one its headway behind.
func (r *reading) layOutChain(made *recording.Recording, c chain) (err error) {
	cars, closing := c.frontFirst, 0.0
	if len(cars) > 2 {
		closing, _ = c.compare(0, 1, made.Step)
	}
	ring := false
	if len(cars) > 1 && c.gapBefore(0) != nil {
		if ring, err = r.chooseBetween("ring", "yes", "no", closing > tellingCorrelation || r.given("L") != ""); err != nil {
			return err
		}
	}
	if ring {
		length := closeRing(c, made.AddedLength, r.statedLength(cars))
		if made.L, err = r.chooseNumber("L", length, "its gaps do not add up to a ring"); err != nil {
			return err
		}
	}
	x := cars[0].values[speed].Integral(made.Step)
	if !ring && !c.behind && cars[0].has(gap) {
		leader, err := r.unseenLeader(cars[0], x, made)
		if err != nil {
			return err
		}
		made.Cars = append(made.Cars, leader)
	}
	for i, car := range cars {
		if i > 0 {
			r.withoutJumps(c.gapBefore(i), made.Step)
			x = shifted(x, c.gapBefore(i), made.AddedLength, -1)
		}
		made.Cars = append(made.Cars, recording.Car{Name: car.name, X: x, V: car.values[speed]})
	}
	slices.Reverse(made.Cars)
	if len(made.Cars) < 2 {
		return errors.New("it has only one car, and no gap to the car ahead")
	}
	return r.checkNoPassing(made)
}

func shifted(x, gaps recording.Series, carLength, direction float64) recording.Series {
	moved := make(recording.Series, len(x))
	for i := range moved {
		moved[i] = x[i] + direction*(gaps[i]+carLength)
	}
	return moved
}

// unseenLeader drives as fast as its follower, plus the rate at which the gap opens.
func (r *reading) unseenLeader(follower *trace, x recording.Series, made *recording.Recording) (recording.Car, error) {
	gaps, step := follower.values[gap], made.Step
	even := r.withoutJumps(gaps, step)
	pace, _ := follower.values[speed].Moments()
	half, err := r.chooseSmoothing([]recording.Series{gaps}, step, pace)
	if err != nil {
		return recording.Car{}, err
	}
	r.note("The leader has no rows of its own, so its path is made from the gap.")
	speeds := shifted(follower.values[speed], slopes(even, step, half), 0, 1)
	return recording.Car{Name: unseenName, X: shifted(x, gaps, made.AddedLength, 1), V: speeds}, nil
}

// closeRing returns the length that the headways add up to. It mends a gap that is a whole lap too long or too short.
func closeRing(c chain, carLength, stated float64) (length float64) {
	means := make([]float64, len(c.frontFirst))
	for i := range means {
		means[i], _ = c.gapBefore(i).Moments()
		means[i] += carLength
		length += means[i]
	}
	odd, lap := slices.Index(means, slices.Max(means)), 0.0
	if least := slices.Min(means); least < 0 {
		// The sum is about 0 and tells nothing, so that car is given the usual headway.
		odd, lap = slices.Index(means, least), median(means)-least
		if stated > 0 {
			lap = stated
		}
	} else if len(means) > 4 && means[odd] > length/2 {
		lap = -length / 2
	}
	for i := range c.gapBefore(odd) {
		c.gapBefore(odd)[i] += lap
	}
	return length + lap
}
