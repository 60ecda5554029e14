package lesson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
)

// locate rewords an error of the JSON reader for the lesson's author, with its line.
func locate(err error, data []byte) error {
	line := func(offset int) int { return 1 + bytes.Count(data[:min(offset, len(data))], []byte("\n")) }
	syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
	mistyped, isMistyped := errors.AsType[*json.UnmarshalTypeError](err)
	// The reader has no type for this error.
	field, isUnknown := strings.CutPrefix(err.Error(), "json: unknown field ")
	switch {
	case isSyntax:
		at := min(max(int(syntax.Offset)-1, 0), len(data))
		return fmt.Errorf("line %d is not JSON: %s", line(at), syntaxFault(data[:at], data[at:], syntax))
	case isMistyped && mistyped.Field == "":
		return errors.New("it must be one lesson, between { and }")
	case isMistyped:
		name := strings.ToLower(mistyped.Field[strings.LastIndex(mistyped.Field, ".")+1:])
		const wrongKind = "line %d has the wrong kind of value (%s) for %q, which needs %s"
		return fmt.Errorf(wrongKind, line(int(mistyped.Offset)), mistyped.Value, name, kindOf(mistyped.Type))
	case isUnknown:
		return fmt.Errorf("a lesson has no field %s", field)
	}
	return err
}

// syntaxFault names the usual slips by what stands before and after the place where reading stopped.
func syntaxFault(before, after []byte, otherwise error) string {
	begins := func(letters string) bool { return bytes.IndexAny(after, letters) == 0 }
	switch {
	case begins("]}") && bytes.HasSuffix(bytes.TrimSpace(before), []byte(",")):
		return "remove the comma before its closing bracket"
	case begins("/#"):
		return "remove the comment"
	case begins("`"):
		return "remove the ``` marks round the lesson"
	case begins("“”„'"):
		return `put texts between straight double quotes (")`
	}
	return otherwise.Error()
}

func kindOf(wanted reflect.Type) string {
	switch {
	case wanted.Kind() == reflect.Int:
		return "a whole number, without quotes or a point"
	case wanted.Kind() == reflect.Float64:
		return "a number, without quotes"
	case wanted.Kind() == reflect.Slice:
		return "a list between [ and ]"
	case wanted == reflect.TypeFor[Step]():
		return "each step between { and }"
	}
	return "a text between quotes"
}
