package general

import "github.com/cpsolve/cpsolve/internal/input"

// The pieces of headers, which are matched in lower case and without spaces.
const (
	identified = `(id|no|nr|num|number|nummer|#|n°|nº|name|code|ref)?`
	planned    = `(planned|plan|est|estimated|expected|original|orig|required|requested|promised|target|scheduled|customer|order|job|task|activity|operation|op)?`
	onDate     = `(date|time|datetime|day|by|at|on)?`
	timeWord   = `(time|duration|hours?|hrs|minutes?|mins?|seconds?|secs?|days)`
	perPiece   = `(per|/|je|pro)(piece|pc|pcs|unit|part|item|each|ea|stück|stk)`
	waiting    = `(wait|waiting|lag|timelag|delay|gap|queue)(time)?`
	machines   = `machine|m/c|mc|oven|furnace|kiln|autoclave|maschine|ofen|máquina|maquina|macchina`
	places     = `work(centre|center|ctr|cell|place|station)|wc|station|equipment|cell|line|arbeitsplatz|poste`
	orders     = `(production|prod|work|shop|sales|customer|manufacturing|mfg)?order|job|lot|batch|charge|[wmp]o|(fertigungs)?auftrags?|los|ordre|commande|orden|pedido|ordine`
	products   = `part|product|item|article|sku|component|workpiece|artikel|teil`
)

// sheetFormat declares the columns of a routing sheet or a project list, and of the tables that
// come with it. Where a header suits two fields, the earlier one has it.
var sheetFormat = &input.Format{
	Settings: []input.Field{optional(input.Capacity), optional(input.Machines)},
	Job: []input.Field{
		optional(jobField),
		{Name: "id", Kind: input.Label, Verbatim: true, Optional: true, Like: input.Pattern(`(task|activity|act|row)?(id|no|nr|num|number|#|code|key|ref)`)},
		{
			Name: "task", Kind: input.Label, Verbatim: true, Optional: true,
			Like:     input.Pattern(`(task|activity)(name|title)?|name|title|workpackage|vorgangsname|aufgabe|tâche|tarea|actividad`),
			ElseLike: input.Pattern(`(task|activity)description`),
		},
		{Name: "step", Kind: input.Step, Verbatim: true, Optional: true, Like: input.Pattern(
			`(process|routing|route)?(step|operation|oper|op|stage|process|vorgangs?|arbeitsgang|avo|opération|operación|fase)(`+identified+`|seq|sequence|order|index)`,
			`(process|routing|task)?(seq|sequence)`+identified+`|pos|position|reihenfolge`)},
		{Name: "wbs", Kind: input.Label, Verbatim: true, Optional: true, Like: input.Pattern(`wbs` + identified + `|outline(number|no)|psp(code)?`)},
		{Name: "level", Kind: input.Count, Optional: true, Like: input.Pattern(`(outline|wbs|indent)level|indent|gliederungsebene`)},
		{Name: "summary", Kind: input.Flag, Optional: true, Like: input.Pattern(`(is)?summary(task|row)?|sammelvorgang`)},
		{Name: "parent", Kind: input.JobNumber, Optional: true, Like: input.Pattern(`parent(task)?` + identified)},

		{
			Name: "machine", Kind: input.Needs, Optional: true,
			Like:     input.Pattern(`(eligible|possible|allowed|assigned|required|primary)?(` + machines + `)s?` + identified + `(options|required)?`),
			ElseLike: input.Pattern(`(`+places+`)s?`+identified, `(required)?resources?(id|no|code|required)?|ressourcen?|machine(type|group)|department|dept`),
		},
		{Name: "alternative", Kind: input.Needs, List: true, Optional: true, Like: input.Pattern(`(alt|alternate|alternative)(` + machines + `|` + places + `|resource)?s?`)},
		{
			Name: "operator", Kind: input.Needs, List: true, Optional: true,
			Like: input.Pattern(`(required)?(operator|worker|employee|technician|person|crew|team|staff|labou?r|tool|tooling|fixture|jig|mou?ld|die)s?`+identified,
				`resourcenames?|ressourcennamen|assigned(to|resources?)?|assignees?|owner|responsible|who|bediener|mitarbeiter|werkzeug`),
			ElseLike: input.Pattern(`(required)?resources?(id|no|code|required)?`),
		},

		// The first time that a sheet has gives the unit of its results.
		{
			Name: "duration", Kind: input.Time, Optional: true,
			Like:     input.Pattern(planned+`(duration|dur|time)`, `(processing|process|proc|machine|machining|run|running|std|standard|baking|bake|cure|curing|oven)(time|duration)?`, `dauer|bearbeitungszeit|zeit|durée|duración|duracion|durata|duur`),
			ElseLike: input.Pattern(timeWord, `est|estimated|estimate|planned|effort|length|workingdays|workdays|minuten|stunden|tage`),
		},
		{Name: "time_per_piece", Kind: input.Time, Per: "quantity", Optional: true, Like: input.Pattern(
			`(run|processing|process|machine|machining|cycle|std|standard)?`+timeWord+`?`+perPiece, `(piece|unit|cycle)(run|processing)?time|cycle|stückzeit`)},
		{Name: "setup", Kind: input.Time, Optional: true, Like: input.Pattern(`(setup|changeover|prep)(time|duration)?|preparationtime|rüstzeit|rüsten`)},
		quantityField,
		waitField("min_wait", `min(imum|imal)?`+waiting+`(before)?|`+waiting+`before|wait(ing)?(time)?`),
		waitField("max_wait", `max(imum|imal)?`+waiting+`(before)?`),
		waitField("min_wait_after", `(min(imum|imal)?)?`+waiting+`after|(cooling|drying|move|transport|transfer)time`),
		waitField("max_wait_after", `max(imum|imal)?`+waiting+`after`),
		waitField("max_duration", `max(imum)?(duration|time|oventime)`),
		{Name: "pausable", Kind: input.Flag, Optional: true, Like: input.Pattern(`(can|may|allow)?(pause|split|interrupt|preempt)s?(allowed)?|(interrupt|split+|preempt|resum)[ai]ble|unterbrechbar`)},
		{Name: "continuous", Kind: input.Flag, Optional: true, Like: input.Pattern(`(no|cannot|donot)(pause|split|break|interruption)s?|nonstop|un(interrupted|interruptible)|nonpreemptive`)},
		withLags(input.Predecessors), withLags(input.Successors),

		releaseField, dueField, deadlineField, weightField, familyField, sizeField,
	},
	Tables: []*input.Format{
		{Problem: input.ResourcesTable, Job: []input.Field{
			{Name: "name", Kind: input.Label, Verbatim: true, Like: input.Pattern(`(resource|ressource|machine|maschine|` + places + `)` + identified), ElseLike: input.Pattern(`id|oven|furnace|kiln`)},
			{Name: "capacity", Kind: input.Size, Optional: true, Like: input.Pattern(`(max|oven|batch)?(capacity|units|load|size)|cap|count|quantity|qty|number|headcount|kapazität|anzahl`)},
			{Name: "oven", Kind: input.Flag, Optional: true, Like: input.Pattern(`(is)?(oven|batch|batching|furnace|ofen)(machine)?\??`)},
			{Name: "type", Kind: input.Label, Optional: true, Like: input.Pattern(`(resource|machine)?(type|kind)|typ|art`)},
			{Name: "shifts", Kind: input.Hours, Optional: true, Like: input.Pattern(`shifts?(pattern|times|hours)?|(working|work|opening)?hours|open|calendar|availability|available|schichten|arbeitszeit`)},
			{Name: "closed", Kind: input.Periods, List: true, Moment: true, Signed: true, Optional: true, Like: input.Pattern(
				`(closed|holidays?|maintenance|downtime|unavailable|absent|vacation|leave|daysoff)(dates|days|on|periods)?|wartung|urlaub|feiertage`)},
		}},
		{Problem: input.SetupsTable, Job: []input.Field{
			{Name: "from", Kind: input.Label, Like: input.Pattern(`(from|previous|prev|before|von)(family|product|type|colou?r)?|(family|product)from`)},
			{Name: "to", Kind: input.Label, Like: input.Pattern(`(to|next|after|nach)(family|product|type|colou?r)?|(family|product)to`)},
			{Name: "time", Kind: input.Time, Like: input.Pattern(`(setup|changeover)?` + timeWord + `|setup|changeover|rüstzeit|dauer`)},
			{Name: "machine", Kind: input.Needs, Optional: true, Like: input.Pattern(`(resource|` + machines + `|` + places + `)s?` + identified)},
		}},
		{Problem: input.OrdersTable, Job: []input.Field{
			{Name: "job", Kind: input.Label, Verbatim: true, Like: jobField.Like, ElseLike: input.Pattern(`name|id|task|` + jobField.ElseLike.String())},
			releaseField, dueField, deadlineField, weightField, familyField, sizeField, quantityField,
		}},
	},
}

// The fields of an order, which either the sheet or the table of orders may give.
var (
	jobField = input.Field{
		Name: "job", Kind: input.Label, Verbatim: true,
		Like: input.Pattern(`(` + orders + `)` + identified), ElseLike: input.Pattern(`(` + products + `)` + identified),
	}
	releaseField = input.Field{Name: "release", Kind: input.Time, Moment: true, Signed: true, Optional: true, Like: input.Pattern(
		planned+`(released?|(material)?(ready|available|arrival)|earliest(start)?)(`+onDate+`|from)`, `(start)?(notbefore|noearlierthan)|freigabe`)}
	dueField = input.Field{
		Name: "due", Kind: input.Time, Moment: true, DayEnd: true, Signed: true, Optional: true,
		Like:     input.Pattern(planned+`due`+onDate, planned+`(delivery|ship|shipping)(date|by)`, `(promised?|required|requested|needed|need)(date|by|bydate)|promised|(liefer)?termin|fällig|fälligkeit|échéance`),
		ElseLike: input.Pattern(`(soft)?deadline` + onDate),
	}
	deadlineField = input.Field{
		Name: "deadline", Kind: input.Time, Moment: true, DayEnd: true, Signed: true, Optional: true,
		Like:     input.Pattern(`(hard|firm|strict)(deadline|due)`+onDate, `must(finish|end|ship)by|(finish)?nolaterthan|latest(finish|end)`),
		ElseLike: dueField.ElseLike,
	}
	weightField   = input.Field{Name: "weight", Kind: input.Count, Optional: true, Like: input.Pattern(`(order|job|priority|tardiness|lateness)?weight|(tardiness|lateness|late)?penalty|importance`)}
	familyField   = input.Field{Name: "family", Kind: input.Label, Optional: true, Like: input.Pattern(`(job|product|part|setup)?family|setup(group|class|type)|recipe|program|familie|rezept`)}
	sizeField     = input.Field{Name: "size", Kind: input.Size, Optional: true, Like: input.Pattern(`(job|load|oven)?(size|volume|space|load)|größe`), ElseLike: input.Pattern(`mass|weight`)}
	quantityField = input.Field{Name: "quantity", Kind: input.Factor, Optional: true, Like: input.Pattern(planned+`(quantity|qty)`, `(noof|numberof)?(pieces|pcs|parts|units)|lotsize|menge|stückzahl|stück|quantité|cantidad`)}
)

func optional(f input.Field) input.Field {
	f.Optional = true
	return f
}

func waitField(name, pattern string) input.Field {
	return input.Field{Name: name, Kind: input.Time, Elapsed: true, Optional: true, Like: input.Pattern(pattern)}
}

func withLags(links input.Field) input.Field {
	links.Fields = input.LinkFields
	return links
}
