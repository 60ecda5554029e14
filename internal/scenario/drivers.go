package scenario

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"ringroad/internal/numeral"
	"ringroad/internal/numeric/order"
	"ringroad/sim"
)

const leastFactor, greatestFactor = 0.1, 5

var (
	driverKeys         = []string{"car", "v0", "alpha"}
	errNotDrivers      = errors.New("is not a list such as [{car: 0, v0: 0.8, alpha: 0.6}]")
	errNotTypedDrivers = errors.New("is not a list such as 0:0.8:0.6")
)

// driverList is the value of the key drivers.
type driverList struct{ *Scenario }

func (d driverList) value() any          { return driverValues(d.Drivers) }
func (d driverList) text() string        { return spellDrivers(d.Drivers) }
func (d driverList) set(value any) error { return setDrivers(d.Scenario, value) }

func driverValues(drivers []sim.Factors) []any {
	values := make([]any, len(drivers))
	for i, f := range drivers {
		values[i] = map[string]any{"car": float64(f.Car), "v0": f.V0, "alpha": f.Alpha}
	}
	return values
}

// spellDrivers writes car:v0:alpha for each, joined by semicolons.
func spellDrivers(drivers []sim.Factors) string {
	entries := make([]string, len(drivers))
	for i, f := range drivers {
		entries[i] = fmt.Sprintf("%d:%s:%s", f.Car, numeral.Exact(f.V0), numeral.Exact(f.Alpha))
	}
	return strings.Join(entries, ";")
}

// splitDrivers turns the typed form into the JSON form.
func splitDrivers(text string) ([]any, error) {
	entries := []any{}
	for entry := range strings.SplitSeq(text, ";") {
		if strings.TrimSpace(entry) == "" {
			continue
		}
		parts := strings.Split(entry, ":")
		if len(parts) < 2 || len(parts) > len(driverKeys) {
			return nil, errNotTypedDrivers
		}
		fields := map[string]any{}
		for i, part := range parts {
			number, err := numeral.Parse(part)
			if err != nil {
				return nil, errNotTypedDrivers
			}
			fields[driverKeys[i]] = number
		}
		entries = append(entries, fields)
	}
	return entries, nil
}

func setDrivers(s *Scenario, value any) error {
	entries, isList := value.([]any)
	if typed, ok := value.(Typed); ok {
		var err error
		if entries, err = splitDrivers(string(typed)); err != nil {
			return err
		}
	} else if !isList {
		return errNotDrivers
	}
	var drivers []sim.Factors
	for _, entry := range entries {
		f, err := toFactors(entry, s.N)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(drivers, func(other sim.Factors) bool { return other.Car == f.Car }) {
			return fmt.Errorf("names car %d twice", f.Car)
		}
		drivers = append(drivers, f)
	}
	s.Drivers = drivers
	return nil
}

// toFactors reads one entry. A factor that is left out is 1.
func toFactors(entry any, cars int) (sim.Factors, error) {
	fields, _ := entry.(map[string]any)
	if _, named := fields["car"]; !named {
		return sim.Factors{}, errNotDrivers
	}
	numbers := [...]float64{0, 1, 1}
	for key, value := range fields {
		i := slices.Index(driverKeys, key)
		number, err := toNumber(value)
		if i < 0 || err != nil {
			return sim.Factors{}, errNotDrivers
		}
		numbers[i] = number
	}
	car, v0, alpha := numbers[0], numbers[1], numbers[2]
	if car != math.Trunc(car) || car < 0 || car >= float64(cars) {
		return sim.Factors{}, fmt.Errorf("names a car that is not among the %d", cars)
	}
	if min(v0, alpha) < leastFactor || max(v0, alpha) > greatestFactor {
		return sim.Factors{}, errors.New("has a factor that is out of range")
	}
	return sim.Factors{Car: int(car), V0: v0, Alpha: alpha}, nil
}

// lastNamedCar returns the highest car with its own factors, or −1.
func lastNamedCar(drivers []sim.Factors) int {
	last := -1
	for _, f := range drivers {
		last = max(last, f.Car)
	}
	return last
}

// Lorry holds the factors that make a car a lorry.
var Lorry = sim.Factors{V0: 0.8, Alpha: 0.6}

// OwnFactors returns a car's entry in the list of drivers, without the scatter.
func (s Scenario) OwnFactors(car int) sim.Factors {
	if i := slices.IndexFunc(s.Drivers, func(f sim.Factors) bool { return f.Car == car }); i >= 0 {
		return s.Drivers[i]
	}
	return sim.Factors{Car: car, V0: 1, Alpha: 1}
}

// IsLorry reports whether a car has been given a lower top speed.
func (s Scenario) IsLorry(car int) bool { return s.OwnFactors(car).V0 < 1 }

// GivingFactors returns the change that replaces one car's entry. Factors of 1 remove it.
func (s Scenario) GivingFactors(own sim.Factors) Changes {
	drivers := slices.DeleteFunc(slices.Clone(s.Drivers), func(f sim.Factors) bool { return f.Car == own.Car })
	if own.V0 != 1 || own.Alpha != 1 {
		drivers = append(drivers, own)
	}
	order.By(drivers, func(own *sim.Factors) float64 { return float64(own.Car) })
	return Changes{"drivers": driverValues(drivers)}
}

// TogglingLorry returns the change that makes a car a lorry, or a lorry a car again.
func (s Scenario) TogglingLorry(car int) Changes {
	if s.IsLorry(car) {
		return s.GivingFactors(sim.Factors{Car: car, V0: 1, Alpha: 1})
	}
	return s.GivingFactors(sim.Factors{Car: car, V0: Lorry.V0, Alpha: Lorry.Alpha})
}

// ParseFactor reads one typed factor.
func ParseFactor(text string) (float64, error) {
	factor, err := numeral.Parse(text)
	if err == nil && (factor < leastFactor || factor > greatestFactor) {
		err = errOutOfRange
	}
	if err != nil {
		return 0, fmt.Errorf("a car's factor (drivers): %s %w. Allowed: %v to %v", quote(Typed(text)), err, leastFactor, greatestFactor)
	}
	return factor, nil
}

// TogglingPaceCar returns the change that makes the watched car the pace car, or lets the pace car go.
func (s Scenario) TogglingPaceCar() Changes {
	if s.Pacer != NoCar {
		return Changes{"pacer": NoCar}
	}
	return Changes{"pacer": s.Watch}
}
