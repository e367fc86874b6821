// The "Predict, then try" questions of the next cell, one at a time, beside the picture.

/* global html, button */
/* exported questionsIn, drawQuestions */

const OPENING = "**Predict, then try.**";
const QUESTION = /\*\*Predict, then try\.\*\*(.*?)<details[^>]*>\s*<summary>.*?<\/summary>(.*?)<\/details>/gs;

function questionsIn(markdown) {
  return markdown.trim().startsWith(OPENING) ? [...markdown.matchAll(QUESTION)].map((found) => found.slice(1)) : [];
}

// A question goes through three steps: 0, guess; 1, try; 2, read the answer.
function drawQuestions(questions, renderMarkdown, memory) {
  const node = html("aside", "ae-questions");

  function typeset(markdown) {
    const prose = html("div", "ae-prose");
    renderMarkdown(prose, markdown.trim());
    return prose;
  }

  function show(at, focus) {
    const { guess = "", step = 0 } = memory.get(`question ${at}`) ?? {};
    const [question, answer] = questions[at];
    const go = (to) => {
      memory.set("question", to);
      show(to, true);
    };
    const box = Object.assign(html("textarea"), { value: guess, rows: 2, placeholder: "Your guess", ariaLabel: "Your guess" });
    const keep = (step) => memory.set(`question ${at}`, { guess: box.value.trim(), step });
    const advance = () => {
      keep(step + 1);
      show(at, true);
    };
    box.addEventListener("change", () => keep(Math.max(step, memory.get(`question ${at}`)?.step ?? 0)));
    box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      advance();
    });
    const turn = (label, name, to) => Object.assign(button(label, () => go(to)), { ariaLabel: name, disabled: !questions[to] });
    const mine = guess ? [html("p", "ae-guess", `Your guess: ${guess}`)] : [];
    const steps = [
      () => [box, button("I have my guess", advance, "ae-next")],
      () => [...mine, html("p", "", "Now try it."), button("Show the answer", advance, "ae-next")],
      () => [...mine, html("div", "ae-answer", typeset(answer)),
        ...(questions[at + 1] ? [button("Next question", () => go(at + 1), "ae-next")] : [])],
    ];
    node.replaceChildren(
      html("header", "", html("strong", "", "Predict, then try"), turn("‹", "Question before", at - 1),
        `${at + 1}/${questions.length}`, turn("›", "Question after", at + 1)),
      typeset(question),
      ...steps[step](),
    );
    if (focus) (node.querySelector(".ae-next") ?? node.querySelector("button:enabled"))?.focus({ preventScroll: true });
  }

  show(Math.min(memory.get("question") ?? 0, questions.length - 1));
  return node;
}
