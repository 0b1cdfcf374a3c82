package general

import "github.com/cpsolve/cpsolve/internal/files/input"

// sheetFormat declares the columns of a routing sheet or a project list, and of the tables that
// come with it. Where a header suits two fields, the earlier one has it.
var sheetFormat = &input.Format{
	Settings: []input.Field{optional(input.Capacity), optional(input.Machines)},
	Job: []input.Field{
		optional(jobField),
		{Name: "id", Kind: input.Label, Verbatim: true, Optional: true, Like: input.Pattern(`(task|activity|act|row|issue)?(id|no|nr|n°|nº|num|number|#|code|key|ref)`)},
		{
			Name: "task", Kind: input.Label, Verbatim: true, Optional: true,
			Like: input.Pattern(taskWords), ElseLike: input.Pattern(`(task|activity)description|summary`),
		},
		{Name: "step", Kind: input.Step, Verbatim: true, Optional: true, Like: input.Pattern(
			numberOf+`(process|routing|route)?(`+stepWords+`)(`+identified+`|seq|sequence|order|index|idx)`, `(process|routing|task)?(`+sequenceWords+`)`+identified)},
		{Name: "wbs", Kind: input.Label, Verbatim: true, Optional: true, Like: input.Pattern(`wbs` + identified + `|outline(number|no)|psp(code)?|edt`)},
		{Name: "level", Kind: input.Count, Optional: true, Like: input.Pattern(`(outline|wbs|indent)level|indent|gliederungsebene|niveauhiérarchique|niveldeesquema`)},
		{Name: "summary", Kind: input.Flag, Optional: true, Like: input.Pattern(`(is)?summary(task|row)?|sammelvorgang`)},
		{Name: "milestone", Kind: input.Flag, Optional: true, Like: input.Pattern(`(is)?milestone|meilenstein|jalon|hito`)},
		{Name: "parent", Kind: input.JobNumber, Optional: true, Like: input.Pattern(`parent(task)?` + identified)},

		{
			Name: "machine", Kind: input.Needs, Optional: true,
			Like: input.Pattern(`(eligible|compatible|qualified|possible|allowed|capable|candidate|assigned|required|primary)?(` + machineWords + `)s?` + identified + `(options|required|needed|used)?`),
			ElseLike: input.Pattern(needed+`(`+placeWords+`)s?`+identified+needed, needed+`(`+resourceWords+`)s?(id|no|code)?`+needed,
				needed+`machine(type|group)`+needed+`|department|dept`),
		},
		{Name: "alternative", Kind: input.Needs, List: true, Optional: true, Like: input.Pattern(
			`(alt|alternate|alternative|backup|ausweich)(` + machineWords + `|` + placeWords + `|resource)?s?` + identified)},
		{
			Name: "operator", Kind: input.Needs, List: true, Optional: true,
			Like:     input.Pattern(needed+`(`+crewWords+`)s?`+identified+needed, assigneeWords),
			ElseLike: input.Pattern(needed + `(` + resourceWords + `)s?(id|no|code)?` + needed),
		},
		{Name: "amount", Kind: input.Count, Optional: true, Like: input.Pattern(`(resource|crew|team)(units|size|qty|quantity|amount|demand|count)|(units|qty|quantity)needed`)},

		// The first time that a sheet has gives the unit of its results.
		{
			Name: "duration", Kind: input.Time, Optional: true,
			Like: input.Pattern(planned+`(duration|dur|time)`, durationWords,
				planned+`(processing|process|proc|machine|machining|production|run|running|baking|bake|cure|curing)(time|duration)?|std|standard|(oven|work)time|`+
					`time(allowed|required|needed|taken|estimate)|allowedtime|howlong|takes`),
			ElseLike: input.Pattern(`(total)?`+timeWord+needed+`|total`, `est|estimated|(original|time)?estimate|planned|effort|labou?r|length|workingdays|workdays|weeks|`+
				`mostlikely(time|duration)?|minuten|stunden|tage|heures|jours|horas|minutos|días`),
		},
		{Name: "time_per_piece", Kind: input.Time, Per: "quantity", Optional: true, Like: input.Pattern(
			`(run|processing|process|machine|machining|cycle|std|standard)?(time)?(`+timeWord+`|zeit|temps|tiempo|tempo)?(per|/|je|pro|par|por)`+pieces,
			timeWord+`(each|apiece)`, `(piece|unit|cycle)(run|processing)?time|cycle|stückzeit|te|taktzeit|(temps|tiempo|tempo)(unitaire|unitario|(de|di)?(cycle|ciclo))`,
			input.RateHeader)},
		{Name: "setup", Kind: input.Time, Optional: true, Like: input.Pattern(planned+`(setup|changeover|prep)(time|duration)?|preparationtime`, setupWords)},
		{Name: "teardown", Kind: input.Time, Optional: true, Like: input.Pattern(planned + `(teardown|takedown|cleanup|cleandown)(time|duration)?|abrüstzeit`)},
		quantityField,
		waitField("min_wait", `min(imum|imal)?`+waiting+`(before)?|`+waiting+`before|(wait|waiting|queue)(time)?`),
		waitField("max_wait", `max(imum|imal)?`+waiting+`(before)?`),
		waitField("min_wait_after", `(min(imum|imal)?)?`+waiting+`after|(cooling|drying|move|transport|transfer)time`),
		waitField("max_wait_after", `max(imum|imal)?`+waiting+`after`),
		waitField("max_duration", `max(imum)?(duration|time|oventime)`),
		{Name: "pausable", Kind: input.Flag, Optional: true, Like: input.Pattern(
			`((can|may|allow)?(pause|split|interrupt|preempt)s?(allowed)?|(interrupt|split+|preempt|resum|paus)[ai]ble|preemptive|unterbrechbar)\??`)},
		{Name: "continuous", Kind: input.Flag, Optional: true, Like: input.Pattern(
			`((no|cannot|donot)(pause|split|break|interruption)s?|nonstop|(un|non)(interrupted|interruptible)|nonpreemptive|continuous)\??`)},
		withLags(input.Predecessors, predecessorWords),
		withLags(input.Successors, successorWords),
		{Name: "link_type", Kind: input.Label, Optional: true, Like: input.Pattern(`(link|dependency|relation|relationship|predecessor)type|relationship`)},
		{Name: "lag", Kind: input.Time, Signed: true, Optional: true, Like: input.Pattern(`lag(time)?|lead/lag|lag/lead`)},

		releaseField, dueField, deadlineField, weightField, familyField, sizeField,
	},
	Tables: []*input.Format{
		{Problem: input.ResourcesTable, Job: []input.Field{
			{
				Name: "name", Kind: input.Label, Verbatim: true, Like: input.Pattern(`(` + resourceWords + `|machine|maschine|máquina|macchina)` + identified),
				ElseLike: input.Pattern(`(`+placeWords+`|`+machineWords+`|`+crewWords+`)`+identified, `id|nom|nombre|nome|type`),
			},
			{Name: "capacity", Kind: input.Size, Optional: true, Like: input.Pattern(`(max|oven|batch)?(capacity|units|load|size)(available)?|cap|available|availability|count|quantity|qty|number|headcount|kapazität|anzahl|capacité|capacidade?|capacità|(noof|numberof|parallel)(machines|units)|machines|howmany`)},
			{Name: "oven", Kind: input.Flag, Optional: true, Like: input.Pattern(`(is)?(oven|batch|batching|furnace|ofen)(machine)?\??`)},
			{Name: "type", Kind: input.Label, Optional: true, Like: input.Pattern(`(resource|machine)?(type|kind)|typ|art`)},
			{Name: "group", Kind: input.Label, Optional: true, Like: input.Pattern(`(resource|machine)?(group|pool)|gruppe`), ElseLike: input.Pattern(`(` + placeWords + `)` + identified)},
			{Name: "shifts", Kind: input.Hours, Optional: true, Like: input.Pattern(`shifts?(pattern|times|hours)?|(working|work|opening)?hours|open|calendar|availability|available|schichten|arbeitszeit`)},
			{Name: "closed", Kind: input.Periods, List: true, Moment: true, Signed: true, Optional: true, Like: input.Pattern(
				`(closed|holidays?|maintenance|downtime|unavailable|absent|vacation|leave|daysoff)(dates|days|on|periods)?|wartung|urlaub|feiertage`)},
		}},
		{Problem: input.SetupsTable, Job: []input.Field{
			{Name: "from", Kind: input.Label, Like: input.Pattern(`(from|previous|prev|before|von)(family|product|type|colou?r)?|(family|product)from`)},
			{Name: "to", Kind: input.Label, Like: input.Pattern(`(to|next|after|nach)(family|product|type|colou?r)?|(family|product)to`)},
			{Name: "time", Kind: input.Time, Like: input.Pattern(`(setup|changeover)?` + timeWord + `|setup|changeover|rüstzeit|dauer`)},
			{Name: "machine", Kind: input.Needs, Optional: true, Like: input.Pattern(`(resource|` + machineWords + `|` + placeWords + `)s?` + identified)},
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
		Like: input.Pattern(numberOf + `(` + orderWords + `)` + identified), ElseLike: input.Pattern(`(` + productWords + `)` + identified),
	}
	releaseField = input.Field{
		Name: "release", Kind: input.Time, Moment: true, Signed: true, Optional: true,
		Like: input.Pattern(planned+`(released?|(material)?(ready|available|arrival)|earliest(start)?)(`+onDate+`|from)`,
			`(start)?(notbefore|noearlierthan)`, releaseWords),
		ElseLike: input.Pattern(`orderdate`),
	}
	dueField = input.Field{
		Name: "due", Kind: input.Time, Moment: true, DayEnd: true, Signed: true, Optional: true,
		Like:     input.Pattern(planned+`due`+onDate, planned+`(delivery|ship|shipping)(date|by)`, `(promised?|required|requested|needed|need)(date|by|bydate)|promised|delivery|(finish|complete|deliver|ship|wanted)by|date(due|required|needed|promised|wanted)`, dueWords),
		ElseLike: input.Pattern(`(soft)?deadline` + onDate),
	}
	deadlineField = input.Field{
		Name: "deadline", Kind: input.Time, Moment: true, DayEnd: true, Signed: true, Optional: true,
		Like:     input.Pattern(`(hard|firm|strict)(deadline|due)`+onDate, `must(finish|end|ship)by|(finish)?nolaterthan|latest(finish|end)|dropdeaddate`),
		ElseLike: dueField.ElseLike,
	}
	weightField   = input.Field{Name: "weight", Kind: input.Count, Optional: true, Like: input.Pattern(`(order|job|priority|tardiness|lateness)?weight|(tardiness|lateness|late)?penalty|importance`)}
	familyField   = input.Field{Name: "family", Kind: input.Label, Optional: true, Like: input.Pattern(`(job|product|part|setup)?family|setup(group|class|type)|recipe|program|(rüst)?familie|rüstgruppe|rezept|famille|familia|famiglia`)}
	sizeField     = input.Field{Name: "size", Kind: input.Size, Optional: true, Like: input.Pattern(`(job|load|oven)?(size|volume|space|load)|größe|taille|tamaño`), ElseLike: input.Pattern(`mass|weight`)}
	quantityField = input.Field{
		Name: "quantity", Kind: input.Factor, Optional: true,
		Like: input.Pattern(planned+`(quantity|qty)(ordered|required)?`, `(noof|numberof)?(pieces|pcs|parts|units)|(lot|batch|order)(size|qty|quantity)`, quantityWords),
	}
)

func optional(f input.Field) input.Field {
	f.Optional = true
	return f
}

func waitField(name, pattern string) input.Field {
	return input.Field{Name: name, Kind: input.Time, Elapsed: true, Optional: true, Like: input.Pattern(pattern)}
}

func withLags(links input.Field, headers string) input.Field {
	links.Fields, links.Like = input.LinkFields, input.Pattern(headers)
	return links
}
