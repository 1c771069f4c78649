package framework

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/graphonlab/graphonlab/internal/fault"
)

// Choice names a component and sets some of its options.
type Choice struct {
	Name string
	// Options holds values as text: 4, 0.5, true, a word, or a list in JSON.
	Options map[string]string
}

// ParseChoice reads "name" or "name:option=value,option=value". A value with
// commas outside brackets goes in double quotes.
func ParseChoice(text string) (Choice, error) {
	name, rest, _ := strings.Cut(text, ":")
	choice := Choice{Name: strings.TrimSpace(name)}
	for strings.TrimSpace(rest) != "" {
		end := topLevelComma(rest)
		key, value, ok := strings.Cut(rest[:end], "=")
		if !ok {
			return Choice{}, fault.Inputf("cannot read %q: write name:option=value,option=value", text)
		}
		key, value = strings.TrimSpace(key), strings.TrimSpace(value)
		if _, set := choice.Options[key]; set {
			return Choice{}, fault.Inputf("%q sets %s twice: keep one", text, key)
		}
		if unquoted, err := strconv.Unquote(value); err == nil {
			value = unquoted
		}
		if choice.Options == nil {
			choice.Options = map[string]string{}
		}
		choice.Options[key] = value
		rest = rest[min(end+1, len(rest)):]
	}
	return choice, nil
}

// String returns the choice as [ParseChoice] reads it, options in order.
func (c Choice) String() string {
	var settings []string
	for _, key := range slices.Sorted(maps.Keys(c.Options)) {
		value := c.Options[key]
		_, unquoteErr := strconv.Unquote(value)
		if unquoteErr == nil || value != strings.TrimSpace(value) || topLevelComma(value+",") != len(value) {
			value = strconv.Quote(value)
		}
		settings = append(settings, key+"="+value)
	}
	if len(settings) == 0 {
		return c.Name
	}
	return c.Name + ":" + strings.Join(settings, ",")
}

// topLevelComma returns the index of the first comma outside brackets and
// quotes, or the text's length.
func topLevelComma(text string) int {
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quoted && c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '[' || c == '(':
			depth++
		case c == ']' || c == ')':
			depth--
		case c == ',' && depth == 0:
			return i
		}
	}
	return len(text)
}
