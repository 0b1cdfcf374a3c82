package input

import (
	"slices"
	"strings"
	"unicode"
)

// The words that a header may mention. No list is ever complete, so they only
// add to what a column's values show.
var (
	// ruleWords announce a rule of scheduling. A column with one in its header is
	// never taken for notes, nor for a machine of a flow shop.
	ruleWords = strings.Fields(`release releasedate ready arrival available earliest latest start due duedate deadline tail
		size weight priority penalty capacity family group setup changeover preparation resource demand lag wait recipe
		quantity qty pcs pieces stück stk stückzahl anzahl menge quantité qté cantidad piezas quantità pezzi aantal
		conflict incompatible predecessor successor precedence depend dependency dependencies after before`)
	// machineWords announce a rule too, except in a flow shop, where they name its machines.
	machineWords = strings.Fields(`machine duration`)
	// placeWords and crewWords announce what jobs may compete for.
	placeWords = strings.Fields(`station workstation centre center workcentre workcenter equipment maschine arbeitsplatz`)
	crewWords  = strings.Fields(`assigned assignee owner responsible who person people operator worker crew team staff tool coordinator`)
	// noteWords announce notes, even if those hold numbers or repeat themselves.
	noteWords = strings.Fields(`note comment remark description desc details instructions memo info customer client supplier reference status phase project section
		bemerkung bemerkungen notiz kommentar beschreibung bezeichnung kurztext benennung désignation libellé descrição descrizione omschrijving kunde remarque commentaire nota notas comentario
		observaciones descripción cliente opmerking klant`)
	// purposeWords say what the work is for, which keeps no rows apart.
	purposeWords = strings.Fields(`project phase customer client kunde cliente klant order po part item ref title`)
	// codeWords announce numbers that are no amounts, and tallyWords, when they stand alone, amounts that are no times.
	codeWords  = strings.Fields(`id no nr number code price cost date`)
	tallyWords = strings.Fields(`pc piece unit part item count amount batch batches lot pallet box boxes of per order job
		week wk kw cw year month day shift rank prio value temp temperature length width height`)
	// pieceWords count the pieces of an order.
	pieceWords = strings.Fields(`pc piece unit part item ea each stk st stück x`)
	// otherUnits measure something else than time.
	otherUnits = strings.Fields(`g kg t l m² m³ mm cm % °c € $ £ eur usd ea pc`)

	// forwardWords announce links to later jobs, and kinWords links that set no order.
	forwardWords = strings.Fields(`next then before following followed follower successor enable unlock block feed lead danach`)
	kinWords     = strings.Fields(`parent child children summary phase epic group part sub subtask same with related see
		conflict incompatible not alternative duplicate übergeordnet`)

	// totalWords name a sum, and statisticWords the other figures that people put below a list.
	totalWords = strings.Fields(`total subtotal sum overall all alle alles summe gesamt gesamtsumme gesamtzeit gesamtdauer zwischensumme insgesamt
		totaal subtotaal totale totali totaux totales totalt somme somma suma soma summa razem celkem összesen yhteensä toplam
		итого всего σ 合計 合计 总计 小計 小计 합계`)
	statisticWords = strings.Fields(`average avg mean median minimum maximum mittelwert durchschnitt moyenne promedio gemiddelde`)
)

// headerWords splits a header at punctuation and at the capitals of camel case.
func headerWords(header string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range header {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}

// mentions tells whether one of a header's words, or its singular, is in a list.
func mentions(words, list []string) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		return slices.Contains(list, word) || slices.Contains(list, strings.TrimSuffix(word, "s"))
	})
}

// isNotes goes by the last word where a header has both kinds: "Setup notes"
// are notes, and "Customer deadline" is a rule.
func isNotes(words []string) bool {
	notes := func(words []string) bool { return mentions(words, noteWords) || mentions(words, totalWords) }
	return notes(words) && (!mentions(words, ruleWords) || notes(words[len(words)-1:]))
}

// mentionsOnly tells whether there are words, and all are in a list.
func mentionsOnly(words, list []string) bool {
	return len(words) > 0 && every(words, func(word string) bool { return mentions([]string{word}, list) })
}
