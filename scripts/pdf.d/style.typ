// How the paper looks. filter.lua calls the functions below.

#let paper(body) = {
  set document(date: none)
  set page(paper: "a4", margin: (x: 2.3cm, y: 2.3cm), numbering: "1")
  set text(font: "Libertinus Serif", size: 10.5pt, lang: "en")
  set par(justify: true)
  set list(spacing: 0.8em)
  show heading: set par(justify: false)
  show heading: set block(above: 1.5em, below: 0.8em)
  show heading.where(level: 1): set text(size: 18pt)
  show link: set text(fill: rgb("#00558a"))
  show raw.where(block: true): block.with(fill: luma(245), inset: 6pt, width: 100%)
  set table(inset: (x: 4pt, y: 3pt), stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { 0.3pt + luma(210) }))
  show table: set text(size: 8.5pt, number-width: "tabular")
  show table: set par(justify: false)
  show table.cell.where(y: 0): strong
  // Pandoc wraps a table in a figure, which could not otherwise run over a page.
  show figure.where(kind: table): set block(breakable: true)
  body
}

#let divider() = line(length: 100%, stroke: 0.5pt)

#let note(body) = block(above: 0.7em, below: 1.3em, align(left, text(size: 9pt, body)))

// A table that fits on a third of a page is kept whole, with its note.
#let tabular(body) = layout(area => block(breakable: measure(body, width: area.width).height > 230pt, width: 100%, body))

// A figure keeps its own size, up to the text's width and 60 % of a page. If it does not fit where it
// stands, it floats, so that text fills the rest of that page. One with no caption needs its section, and stays.
#let picture(file, caption) = [#block(height: 0pt, above: 0pt, below: 1.2em)<spot>] + context {
  let own = measure(image(file))
  let shrink = calc.min(0.9, 16.4cm / own.width, 15cm / own.height)
  let whole = block(width: 100%, breakable: false, {
    align(center, image(file, width: own.width * shrink))
    if caption != none { note(caption) }
  })
  let left = page.height - 2.3cm - query(selector(<spot>).before(here())).last().location().position().y - 1.2em.to-absolute()
  if caption == none or measure(whole, width: 16.4cm).height < left { whole } else { place(top, float: true, whole) }
}
