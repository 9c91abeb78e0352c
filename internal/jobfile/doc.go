// Package jobfile reads a user's table of jobs.
//
// It accepts a file as people and spreadsheets save it, and says how it read it. A value or a column that
// could be read in two ways is an error that names the line and the flag that settles it. Every line of the file
// that is neither empty nor drawn is a job, a part of the header, a job of another instance, or listed in [Reading.Skipped].
//
// [ReadAll] gives every instance of a file, in the file's order, each with its name and first line in [Reading.Instance].
// Jobs have whole numbers, so each instance is scaled by itself, and a length of 1.5 may become 15: times and weights each
// by the least power of ten, and times with units or dates to a step that divides them all. Dates count from the first
// release. [File.Cost] turns a cost back. Plain whole numbers are left as they are.
//
// A file passes through four layers. Each returns a new value, and changes none that it was given.
//
//	grid.Read      bytes → grids       rows of cells: one grid for each separator, or for each sheet
//	table.Read     grids → table       the header, each column's role, and each job's cells as text
//	quantity.Read  table → quantities  exact decimals in one unit, and dates as seconds
//	toFile         quantities → jobs   whole numbers from an origin, and the Scale that turns them back (jobs.go)
//
// Two packages read a single text, and serve the layers: cell a number, duration or date, and header a column's name.
//
// So "30.03.2026;1,5 h" is two cells in the grid of semicolons. That grid has the best header, so they become a job's
// due date and length. Those are a Unix time and 5400 seconds, and at last whole numbers of half hours.
//
// Wherever readings compete, one function decides:
//
//	which separator, header and direction   findLayout in table/layout.go, by a ranking
//	which column has a role                 Naming.claims in table/naming.go: the surest name, and a tie is an error
//	number, duration or date                parse in quantity/parse.go: the first of those that fits
//	the order of day and month              dateOrder in quantity/calendar.go: the one in which all dates exist
//	exact or rounded decimals               ReadAll: exact, unless that fails
//
// To teach it something new:
//
//	a date format             dateFormats in cell/date.go, or respell there if it is not of day, month and year
//	a unit                    unitNames in cell/duration.go
//	a name for a column       plainNames or otherNames in header/names.go
//	a name for instances      plainInstance or likelyInstance in header/header.go
//	a separator               textGrids in grid/text.go
//	a workbook's format       kinds in grid/format.go
//	a kind of line to skip    isNote in table/frame.go
//
// To a refusal, table.Adviser adds a way on. OR-Library's layout passes by all this.
package jobfile
