package studyfile

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/graphonlab/graphonlab/internal/limits"
)

// The decoder lists keys in order but without their lines, so they are found
// again among the file's words.

// word is a string, a bare word or a mark.
type word struct {
	text string
	line int
}

// spot is the index and the line of a word.
type spot struct{ word, line int }

func earlier(a, b spot) spot {
	if b.word <= a.word {
		return b
	}
	return a
}

var wordPattern = regexp.MustCompile(`(?s)"""(?:\\.|[^\\])*?"{3,5}|'''.*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*|[\w-]+|\S|\n`)

func scan(text string) []word {
	var words []word
	line := 1
	for _, match := range wordPattern.FindAllString(text, -1) {
		if match != "\n" && match[0] != '#' {
			words = append(words, word{match, line})
		}
		line += strings.Count(match, "\n")
	}
	return words
}

// tooDeep guards the decoder, whose cost grows with the square of the depth.
func tooDeep(words []word) (line int, deep bool) {
	brackets, dots := 0, 0
	for _, w := range words {
		switch w.text {
		case "[", "{":
			brackets++
		case "]", "}":
			brackets--
		case ".":
			dots++
		case "=", ",":
			dots = 0
		}
		if max(brackets, dots) > limits.Nesting {
			return w.line, true
		}
	}
	return 0, false
}

// locate returns the places of each key, in order.
func locate(words []word, keys []toml.Key) map[string][]spot {
	spots := map[string][]spot{}
	next := 0
	for _, key := range keys {
		for next < len(words) && !endsKey(words, next, key[len(key)-1]) {
			next++
		}
		if next == len(words) {
			break
		}
		spots[key.String()] = append(spots[key.String()], spot{next, words[next].line})
		next++
	}
	return spots
}

// endsKey reports whether word i is name, as the last part of a key or a header.
func endsKey(words []word, i int, name string) bool {
	text := strings.Trim(words[i].text, "'")
	if unquoted, err := strconv.Unquote(text); err == nil {
		text = unquoted
	}
	if text != name || i+1 == len(words) {
		return false
	}
	first := i
	for first > 0 && words[first-1].line == words[i].line && i-first <= 2*limits.Nesting {
		first--
	}
	return words[i+1].text == "=" || words[i+1].text == "]" && words[first].text == "["
}
