package lessons

import (
	"fmt"
	"strings"
	"testing"

	"github.com/batchscope/batchscope/app/catalog"
)

func TestAFaultyLessonSaysWhatIsWrong(t *testing.T) {
	const good = "# T\n\nText\n\n## Predict\n\nQ?\n\n- [x] A\n- [ ] B\n\n## Explanation\n\nWhy.\n"
	for want, text := range map[string]string{
		"<nil>":                good + "\n## Try\n\n- More: `budget=9`\n",
		"0 answers are marked": strings.Replace(good, "[x]", "[ ]", 1),
		"needs a # title":      good[2:],
		"none of Predict":      good + "\n## Quiz\n",
		"no such setting":      good + "\n## Try\n\n- More: `bugdet=9`\n",
	} {
		if _, err := parse("noise", text); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheMethodDescribesTheWholeCatalog(t *testing.T) {
	page := fmt.Sprint(Method())
	for _, p := range catalog.Problems {
		if !strings.Contains(page, "<h4>"+p.Label+"</h4>") {
			t.Errorf("%s is missing", p.Name)
		}
	}
	if strings.ContainsAny(page, "$⟦{") {
		t.Error("a formula or a place to fill is left as it was typed")
	}
}
