package recording

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
)

// Assumption is something that was decided in reading a file, and that [Options] can decide otherwise.
type Assumption struct {
	Key, Label string
	// Value is empty if the reader could not tell.
	Value string
	// Choices is nil where the value is typed.
	Choices []string
	// Given means that the options decided it.
	Given bool
}

// Options hold values for assumptions, by key.
type Options map[string]string

// With returns a copy with some values added or replaced.
func (o Options) With(changes Options) Options {
	both := Options{}
	maps.Copy(both, o)
	maps.Copy(both, changes)
	return both
}

// UnmarshalJSON also takes numbers, true and false, and lists of names.
func (o *Options) UnmarshalJSON(data []byte) error {
	var given map[string]any
	if json.Unmarshal(data, &given) != nil {
		return errors.New("they must be an object, such as {ring: true, L: 230}")
	}
	*o = Options{}
	for key, value := range given {
		(*o)[key] = spell(value)
	}
	return nil
}

func spell(value any) (text string) {
	switch value := value.(type) {
	case nil:
	case bool:
		if value {
			return "yes"
		}
		return "no"
	case []any:
		for i, item := range value {
			if i > 0 {
				text += ", "
			}
			text += spell(item)
		}
	default:
		text = fmt.Sprint(value)
	}
	return text
}
