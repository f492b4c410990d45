// Package lessons renders the lessons and the Method view, at build time. Each
// is a Markdown file in texts, in the form that docs/architecture.md describes.
package lessons

import (
	"embed"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/app/settings"
)

//go:embed texts/*.md
var texts embed.FS

// A Lesson is some reading, a prediction, an experiment and its explanation.
// claims_test.go checks what it says.
type Lesson struct {
	Name, Title, Text, Question, Explanation string
	Answers                                  []string
	Right                                    int
	Tries                                    []Try
}

// A Try is a button that runs the experiment with some keys changed.
type Try struct{ Label, Changes string }

// Load reads a lesson's file.
func Load(name string) (Lesson, error) {
	text, err := texts.ReadFile("texts/" + name + ".md")
	if err != nil {
		return Lesson{}, err
	}
	l, err := parse(name, strings.ReplaceAll(string(text), "\r", ""))
	if err != nil {
		return l, fmt.Errorf("app/lessons/texts/%s.md: %w", name, err)
	}
	return l, nil
}

var (
	answerLine = regexp.MustCompile(`(?m)^- \[([ xX])\] (.+)$`)
	tryLine    = regexp.MustCompile("^- (.+): `(.+)`$")
)

func parse(name, text string) (l Lesson, err error) {
	sections := strings.Split(text, "\n## ")
	heading, lead, _ := strings.Cut(sections[0], "\n")
	title, titled := strings.CutPrefix(heading, "# ")
	l = Lesson{Name: name, Title: title, Text: lead}
	for _, section := range sections[1:] {
		heading, body, _ := strings.Cut(section, "\n")
		switch strings.TrimSpace(heading) {
		case "Predict":
			err = l.readPrediction(body)
		case "Explanation":
			l.Explanation = body
		case "Try":
			err = l.readTries(body)
		default:
			err = fmt.Errorf("the section %q is none of Predict, Explanation and Try", heading)
		}
		if err != nil {
			return l, err
		}
	}
	if !titled || l.Question == "" || l.Explanation == "" {
		return l, errors.New("a lesson needs a # title, a ## Predict and an ## Explanation")
	}
	return l, nil
}

func (l *Lesson) readPrediction(body string) error {
	l.Question = strings.TrimSpace(answerLine.ReplaceAllString(body, ""))
	marked := 0
	for i, answer := range answerLine.FindAllStringSubmatch(body, -1) {
		l.Answers = append(l.Answers, answer[2])
		if answer[1] != " " {
			l.Right = i
			marked++
		}
	}
	if marked != 1 {
		return fmt.Errorf("%d answers are marked [x], and one must be", marked)
	}
	return nil
}

func (l *Lesson) readTries(body string) error {
	for line := range strings.SplitSeq(strings.TrimSpace(body), "\n") {
		try := tryLine.FindStringSubmatch(line)
		if try == nil {
			return fmt.Errorf("%q is not of the form - Label: `key=value`", line)
		}
		_, err := experiment.Resolve(settings.Split("lesson=" + l.Name + " " + try[2]))
		if err != nil {
			return err
		}
		l.Tries = append(l.Tries, Try{try[1], try[2]})
	}
	return nil
}
