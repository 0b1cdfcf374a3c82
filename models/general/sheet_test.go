package general_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/general"
	"github.com/cpsolve/cpsolve/search"
)

// sheetCase is a sheet, with "¦" between its rows, and the optimum that its author meant or else the error.
type sheetCase struct {
	text                      string
	resources, setups, orders string
	options                   models.ReadOptions
	want, notice, fault       string
}

func table(text string) io.Reader {
	if text == "" {
		return nil
	}
	return strings.NewReader(strings.ReplaceAll(text, "¦", "\n"))
}

func checkSheets(t *testing.T, cases map[string]sheetCase) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			notices, options := "", c.options
			options.File, options.Notice = "a.csv", func(message string) { notices += message + "\n" }
			options.Resources, options.Setups, options.Orders = table(c.resources), table(c.setups), table(c.orders)
			in, units, err := general.Read(table(c.text), options)
			if c.fault != "" {
				require.ErrorAs(t, err, new(*models.InputError))
				require.ErrorContains(t, err, c.fault)
				return
			}
			require.NoError(t, err)
			result, err := in.Solve(t.Context(), models.Options{Workers: 1})
			require.NoError(t, err)
			require.Equal(t, search.Optimal, result.Status)
			require.Equal(t, c.want, strings.TrimSpace(units.Time.Format(*result.Objective)+" "+units.Time.Name))
			require.Contains(t, notices, c.notice)
		})
	}
}

func TestRoutingHeaders(t *testing.T) {
	cases := map[string]sheetCase{}
	for _, header := range []string{
		"Order,Op,Machine,Duration (min)", "WO #,Oper. Seq.,Work Ctr,Est. Minutes", "job_id,task_id,machine_id,processing_time_min",
		"Order / Part,Step,Machine / Work centre,Minutes", "Auftrag,AG,Arbeitsplatz,Dauer [min]", "OF,Opération,Poste de charge,Durée (min)",
		"Orden de trabajo,Operacion,Maquina,Tiempo (min)", "Zlecenie,Operacja,Maszyna,Czas (min)", "订单,工序,设备,加工时间（分钟）", "Job,Order,Machine,Minutes",
		"OF,Phase,Poste,Durée (min)", "Works order,Oper./Act.,Work area,Time allowed (mins)", "Patient,Step,Machine,Labor minutes", "Job card,Step,Room,How long (min)",
	} {
		// Taken as they are listed, these rows would give 60.
		cases[header] = sheetCase{text: header + "¦A,2,Drill,10¦A,1,Saw,40¦B,1,Saw,20¦B,2,Drill,10", want: "70 min"}
	}
	checkSheets(t, cases)
}

func TestRoutingSheets(t *testing.T) {
	const ops = "Order,Op,Machine,Minutes"
	checkSheets(t, map[string]sheetCase{
		"order named once":    {text: "Order,Step,Machine,Time¦A,Cut,Saw,0:30¦,Bore,Drill,1:00", want: "90 min", notice: "1 order, 2 operations, 2 machines; minutes; least makespan"},
		"choice in a cell":    {text: ops + "¦A,1,M 1 | M 2,8¦B,1,M 1 or M 2,7", want: "8 min"},
		"choice in rows":      {text: ops + "¦A,1,M1,8¦B,1,M1,7¦B,1,M2,9", want: "9 min"},
		"choice in columns":   {text: "Job,Op,M1,M2¦A,1,8,¦B,1,7,9", want: "9", notice: "machines to choose from"},
		"work centre":         {text: ops + "¦A,1,Turning,8¦B,1,Turning,7", resources: "Machine,Work centre¦L1,Turning¦L2,Turning", want: "8 min"},
		"units in cells":      {text: "Order,Op,Machine,Time¦A,1,Saw,90 min¦A,2,Saw,0.5 h¦A,3,Saw,PT15M¦A,4,Saw,1h 5m", want: "200 min"},
		"units in a column":   {text: "Order,Op,Machine,Time,Unit¦A,1,Saw,90,min¦A,2,Saw,2,h", want: "210 min"},
		"units in a row":      {text: "Order,Op,Machine,Time¦,,,h¦A,1,Saw,2", want: "2 h"},
		"header again":        {text: ops + "¦A,1,Saw,2¦" + ops + "¦A,2,Saw,3", want: "5 min"},
		"per piece":           {text: "Order,Machine,Qty,Setup (min),Cycle time (s)¦A,Saw,10,5,30", want: "10 min"},
		"per piece as a unit": {text: "Order,Machine,Qty,Time (min/pc)¦A,Saw,10,3", want: "30 min"},
		"rate":                {text: "Order,Machine,Qty,Pcs/h¦A,Saw,10,30", want: "20 min"},
		"total":               {text: "Order,Machine,Setup (min),Total (min)¦A,Saw,5,30", want: "30 min"},
		"operator":            {text: ops + ",Operator¦A,1,Saw,2,Ana¦B,1,Drill,3,Ana", want: "5 min"},
		"one tool for all":    {text: ops + ",Tool required¦A,1,Saw,2,Die 7¦B,1,Drill,3,Die 7", want: "5 min"},
		"count of people":     {text: ops + ",Fitters¦A,1,Saw,2,2¦B,1,Drill,3,2", resources: "Name,Available¦Fitters,3", want: "5 min"},
		"wait":                {text: ops + ",Min wait (h)¦A,1,Saw,2,¦A,2,Saw,3,1", want: "65 min"},
		"weights":             {text: ops + ",Due (min),Weight¦A,1,Saw,2,0,1¦B,1,Saw,3,0,5", want: "20 min"},
		"orders":              {text: "Order,Machine,Min per piece¦A,Saw,2", orders: "Order,Quantity,Due (min)¦A,10,5", want: "15 min"},
		"routing by part":     {text: "Part,Op,Machine,Min/pc¦P,1,Saw,2¦Q,1,Saw,100", orders: "Order,Part,Qty¦A,P,10¦B,P,1", want: "22 min"},
		"setups by values":    {text: ops + ",Colour¦A,1,Booth,1,red¦B,1,Booth,1,blue", setups: "(min),red,blue¦red,0,4¦blue,9,0", want: "6 min", notice: `"family"`},
		"two ovens":           {text: "Lot,Duration,Size¦A,4,6¦B,3,6¦C,2,4", options: models.ReadOptions{Capacity: "10", Machines: "2"}, want: "4"},
		"choice cut short":    {text: ops + "¦A,1,Mill 1 or 2,4¦B,1,Mill 1,4¦C,1,Mill 2,4", want: "8 min", notice: "2 machines"},
		"hyphen in a name":    {text: ops + "¦A,1,Mill-1,4¦B,1,Mill 1,4", want: "8 min"},
		"weights in words":    {text: ops + ",Due (min),Importance¦A,1,Saw,2,0,Low¦B,1,Saw,3,0,High", want: "14 min", notice: "high 3"},
		"teardown":            {text: "Order,Machine,Qty,Setup (min),Mins each,Teardown (min)¦A,Saw,10,5,3,2", want: "37 min"},
		"minutes or hours":    {text: ops + "¦A,1,Saw,1:30", want: "90 min", notice: "(mm:ss)"},
		"subcontractor":       {text: ops + "¦A,1,Subcontract,4¦B,1,Subcontract,4", want: "8 min", notice: "one operation at a time"},
		"work on hold":        {text: ops + ",Status¦A,1,Saw,2,On hold", want: "2 min", notice: "holds nothing up"},
		"work that is done":   {text: ops + ",Status¦A,1,Saw,2,Done", want: "2 min", notice: "planned in full"},

		"lot without a time": {text: "Lot,Hours,Size¦A,4,3¦B,,3", options: models.ReadOptions{Capacity: "10"}, fault: "a.csv:3: the cell under"},
		"unnamed resource":   {text: ops + "¦A,1,Saw,2", resources: "Name,Capacity¦Saw,1¦,2", fault: "names no resource"},
		"dates as notes":     {text: ops + ",Customer wants it¦A,1,Saw,2,2027-01-05", fault: "Customer wants it=due"},
		"equipment":          {text: ops + ",Equipment¦A,1,Saw,2,Crane¦B,1,Drill,3,Crane", fault: "Equipment=operator"},
		"two in one name":    {text: ops + "¦A,1,Saw & Crane,2¦B,1,Crane,3", fault: "may name several resources"},
		"clock in seconds":   {text: "Order,Machine,Time (s)¦A,Saw,1:30", fault: "(mm:ss)"},
		"unknown count":      {text: ops + ",Operators¦A,1,Saw,2,1¦B,1,Drill,3,2", fault: "but not how many there are"},
		"unknown names":      {text: ops + ",Tekijä¦A,1,Saw,2,Ana¦B,1,Drill,3,Ana", fault: `several rows have "Ana"`},
		"priority":           {text: ops + ",Due (min),Priority¦A,1,Saw,2,0,1¦B,1,Saw,3,0,2", fault: "add a column Weight"},
		"no time":            {text: "Order,Machine,Qty,Setup (min),Min/pc¦A,Saw,10,5,¦B,Saw,1,1,1", fault: "gives no time"},
		"per hundred":        {text: "Order,Machine,Qty,Time (min/100)¦A,Saw,10,3", fault: "give the time of one piece"},
		"two due dates":      {text: ops + ",Due (min)¦A,1,Saw,2,5¦A,2,Saw,3,6", fault: "a.csv:3: Due"},
		"misspelt machine":   {text: ops + "¦A,1,Lahte,2", resources: "Name,Capacity¦Lathe,1", fault: `but "Lathe" is`},
		"capacity in time":   {text: ops + "¦A,1,Saw,2", resources: "Name,Capacity (h/day)¦Saw,8", fault: "what fits at once"},
		"unknown part":       {text: "Part,Op,Machine,Minutes¦P,1,Saw,2", orders: "Order,Part¦A,P¦B,Q", fault: `"Q" has no routing`},
		"maybe a family":     {text: "Lot,Duration,Size,Alloy¦A,4,3,x¦B,3,3,y", options: models.ReadOptions{Capacity: "10"}, fault: "Alloy=family"},
	})
}

func TestProjectLists(t *testing.T) {
	const tasks = "ID,Task,Duration,Predecessors"
	checkSheets(t, map[string]sheetCase{
		"kinds and lags":     {text: tasks + "¦1,A,3 days,¦2,B,4 hrs,1FS+2 days¦3,C,1 wk,2SS-1d", want: "72 h"},
		"in French":          {text: "N°;Nom de la tâche;Durée;Prédécesseurs¦1;A;3 jours;¦2;B;3 jours;1DD+1 jour", want: "4 days"},
		"columns of links":   {text: tasks + ",Type,Lag¦1,A,4,,,¦2,B,3,1,SS,2", want: "5"},
		"letters":            {text: "Activity,Predecessor(s),Time¦A,-,2¦B,-,3¦C,AB,1", want: "4"},
		"zero for none":      {text: tasks + "¦1,A,4,0¦2,B,3,1", want: "7"},
		"lists of programs":  {text: "op_id,duration,predecessors¦a,4,[]¦b,5,['a']", want: "9"},
		"milestone":          {text: tasks + ",Milestone¦1,A,4,,No¦2,Gate,,1,Yes¦3,C,3,2,No", want: "7"},
		"halves":             {text: tasks + ",Resource Names¦1,A,2,,Bo[50%]¦2,B,2,,\"Bo[50%],Sand[5 t]\"¦3,C,1,,Bo", want: "3", notice: "material"},
		"nobody yet":         {text: tasks + ",Assigned to¦1,A,2,,TBD¦2,B,2,,TBD", want: "2"},
		"summary by number":  {text: "WBS,Task,Days,Predecessors¦1,House,99,¦1.1,A,2,¦1.2,B,3,¦2,C,1,1", want: "4 days"},
		"summary by indent":  {text: tasks + "¦1,House,99,¦2,   A,2,¦3,   B,3,2", want: "5"},
		"summary by dates":   {text: "Task,Days,Start,Finish,Who¦House,9,1/4/27,1/14/27,¦A,2,1/4/27,1/5/27,Bo¦B,3,1/12/27,1/14/27,Bo", want: "5 days", notice: "summary"},
		"summary of nobody":  {text: "Task,Days,Start,Finish,Depends on¦House,9,1/4/27,1/14/27,¦A,2,1/4/27,1/5/27,¦B,3,1/12/27,1/14/27,A", want: "5 days"},
		"perhaps a summary":  {text: tasks + ",Who¦1,House,9,,¦2,A,2,,Bo¦3,B,3,2,Bo", want: "9", notice: "if it sums up the rows below"},
		"steps as IDs":       {text: "Step,Task,Days,Depends on step¦1,A,2,¦2,B,3,1", want: "5 days"},
		"rule in a note":     {text: "Task,Days,Who,Notes¦Dig,2,Ana,¦Pour,3,Bo,only after Dig has dried", want: "3 days", notice: "skipped as a note"},
		"share after a name": {text: "Task,Days,Who¦A,2,Bo 50%¦B,2,Bo 50%", want: "2 days"},
		"two projects":       {text: "Project,Task,Days,Depends on¦P,Dig,2,¦P,Pour,4,Dig¦Q,Dig,5,¦Q,Pour,2,Dig", want: "7 days"},
		"category":           {text: "Task,Days,Team,Category¦A,2,QA,Web¦B,2,Web,Web", want: "2 days"},
		"second person":      {text: "Task,Days,Owner,Support¦A,2,Bo,Cy¦B,2,Cy,Ana", fault: "Support=operator"},
		"names run together": {text: "Task,Days,Who¦A,2,Ana Bo¦B,2,Bo¦C,2,Ana", fault: "may name several resources"},
		"no such task":       {text: tasks + "¦1,A,4,¦2,B,3,7", fault: `a.csv:3: Predecessors "7"`},
		"inactive":           {text: tasks + ",Active¦1,A,4,,Yes¦2,B,3,1,No", fault: "not to be planned"},
		"quantity of people": {text: "Task,Days,Resource,Units¦A,1,Crew,2", resources: "Name,Capacity¦Crew,3", fault: "Units=amount"},
	})
}

func TestStepsInShuffledRows(t *testing.T) {
	routing := func(header, steps string) string { // Taken as they are listed, the rows would give 60.
		first, second, _ := strings.Cut(steps, "<")
		return "Order," + header + ",Machine,Minutes¦A," + second + ",Drill,10¦A," + first + ",Saw,40¦B," + first + ",Saw,20¦B," + second + ",Drill,10"
	}
	cases := map[string]sheetCase{
		"letters or names": {text: routing("Operation", "A<B"), fault: `a.csv:2: Operation "B" begins steps that are not in the order of the alphabet`},
		"letters, as told": {text: routing("Operation", "A<B"), options: models.ReadOptions{Columns: map[string]string{"Operation": "step"}}, want: "70 min"},
		"initials":         {text: routing("Operation", "D<S"), want: "60 min", notice: "as listed"},
		"beside names":     {text: routing("Operation,Seq", "Cut,A<Bore,B"), want: "70 min"},
		"phases":           {text: routing("Phase", "I<II"), want: "70 min"},
		"numbers in names": {text: routing("Step", "Cut (1)<Bore (2)"), fault: "number them in a column Seq"},
		"one without":      {text: routing("Step", "I<II") + "¦B,Pack,Bench,1", fault: `a.csv:6: Step "Pack" is not numbered`},
	}
	for _, steps := range []string{"I<II", "v<ix", "Op. IV<Op. V", "Ⅰ<Ⅱ", "I<2", "IIa<IIb", "A<B", "a) Cut<b) Bore", "A9<B1", "AA<AB", "First op<Second op"} {
		cases[steps] = sheetCase{text: routing("Step", steps), want: "70 min", notice: `ordered by "Step"`}
	}
	checkSheets(t, cases)
}

func TestNumbersAsNames(t *testing.T) {
	const ops = "Order,Op,Machine,Minutes"
	cases := map[string]sheetCase{
		"listed machine": {text: ops + "¦A,1,0100,1¦B,1,100,4", resources: "Name,Capacity¦100,1", want: "5 min"},
		"listed order":   {text: ops + "¦0100,1,Saw,1¦0100,2,Drill,4", orders: "Order,Due (min)¦100.0,2", want: "3 min"},
		"links":          {text: "ID,Task,Days,Predecessors¦0100,A,2,¦0200,B,3,100.0¦0300,C,4,200FS", want: "9 days"},
		"link to a step": {text: ops + ",Predecessors¦A,0010,Saw,1,20.0¦A,0020,Drill,4,", want: "5 min"},
		"decimals":       {text: ops + "¦1.05,1,1.1,1¦1.5,1,1.10,4", want: "4 min"},
		"families":       {text: ops + ",Family¦A,1,Saw,1,07¦B,1,Saw,4,7", fault: `"7" may or may not be "07"`},
		"operator 2":     {text: ops + ",Operator ID¦A,1,1,1,2¦B,1,2,4,3", fault: `Operator ID "2" has the name of Machine "2"`},
		"lost digits":    {text: ops + "¦1.23E+11,1,Saw,1¦1.23E+11,2,Drill,4", fault: "has lost digits"},
	}
	for pair, fault := range map[[2]string]string{
		{"1001.0", "1001"}: "", {"WO-1", "wo1"}: "", {"'0100", "0100"}: "", {"7–1", "7-1"}: "",
		{"0100", "100"}: `"100" may or may not be "0100" of line 2`, {"M-01", "M1"}: "may or may not", {"27-01", "27-1"}: "may or may not",
	} {
		cases["order "+pair[0]] = sheetCase{text: ops + "¦" + pair[0] + ",1,Saw,1¦" + pair[1] + ",2,Drill,4", want: "5 min", fault: fault}
		cases["machine "+pair[0]] = sheetCase{text: ops + "¦A,1," + pair[0] + ",1¦B,1," + pair[1] + ",4", want: "5 min", fault: fault}
	}
	checkSheets(t, cases)
}

func TestLooselyWrittenNames(t *testing.T) {
	const tasks = "Task,Days,Owner"
	cases := map[string]sheetCase{
		"ditto":      {text: "Order,Op,Machine,Minutes¦A,1,Saw,1¦Ditto,2,Drill,4", want: "5 min"},
		"same":       {text: tasks + "¦A,2,Ana¦B,3,same", fault: "write the name out"},
		"not needed": {text: tasks + "¦A,2,not needed¦B,3,not needed", want: "3 days", notice: "no resource"},
		"yes":        {text: "Order,Machine,Operator,Minutes¦A,Saw,Yes,1¦B,Drill,No,4", fault: "no resource in particular"},
		"team":       {text: tasks + ",Team¦A,2,Ana,Web¦B,3,Bo,Web", fault: "Team=operator"},
	}
	for a, b := range map[string]string{"José": "Jose", "Säge": "Saege", "Mill I": "Mill No. 1", "Ann?": "Ann", "Fitters": "Fitter", "Ann Smith": "A. Smith", "Bo Lee": "Bo"} {
		cases[a] = sheetCase{text: tasks + "¦A,2," + a + "¦B,3," + b, want: "3 days", notice: `"` + b + `" counts as different from "` + a}
	}
	checkSheets(t, cases)
}

func TestCommasInNames(t *testing.T) {
	const tasks = "Task,Days,Owner"
	checkSheets(t, map[string]sheetCase{
		"semicolons":      {text: tasks + `¦A,2,"Smith, Ann; Lee, Cy"¦B,4,"Smith, Bo"¦C,3,"Lee, Cy"`, want: "5 days", notice: "3 resources"},
		"both ways round": {text: tasks + `¦A,2,"Smith, Ann"¦B,3,Ann Smith¦C,4,"Smith, Bo"`, want: "5 days", notice: "2 resources"},
		"initials":        {text: tasks + `¦A,2,"Smith, A."¦B,3,"Smith, B."`, want: "3 days"},
		"listed":          {text: tasks + `¦A,2,"Smith, Ann[50%], Lee, Cy"¦B,3,"Smith, Bo"¦C,2,"Smith, Ann[50%]"`, resources: `Name,Capacity¦"Smith, Bo",1`, want: "3 days"},
		"all the same":    {text: tasks + `¦A,2,"Smith, Ann"¦B,3,"Lee, Bo"¦C,2,"Smith, Ann"`, want: "4 days", notice: "is read as one name"},
		"also alone":      {text: tasks + `¦A,2,"Ana, Bo"¦B,3,"Ana, Cy"¦C,1,Ana`, want: "6 days"},
		"three":           {text: tasks + `¦A,2,"Ana, Bo and Cy"¦B,3,"Ana, Di"`, want: "5 days"},
		"as exported":     {text: tasks + `¦A,2,"Ana,Bo"¦B,3,"Ana,Cy"`, want: "5 days"},
		"untold":          {text: tasks + `¦A,2,"Smith, Ann"¦B,3,"Smith, Bo"`, fault: `a.csv:2: Owner "Smith, Ann" may be one person or two`},
		"mixed":           {text: tasks + `¦A,2,"Smith, A."¦B,3,"Ana, Bo"¦C,1,Ana`, fault: `a.csv:3: Owner "Ana, Bo" may be`},
	})
}

func TestResourcesUnderOtherHeaders(t *testing.T) {
	list := func(header string) string {
		return "Task,Days,Who," + header + "¦A,2,Ana,Weld¦B,1,Bo,Paint¦C,2,Cy,Weld"
	}
	checkSheets(t, map[string]sheetCase{
		"section":      {text: list("Section"), fault: `column "Section": if the rows that have "Weld"`},
		"engineer":     {text: list("Project engineer"), fault: "Project engineer=operator"},
		"project":      {text: list("Project name"), want: "2 days", notice: "skipped"},
		"notes":        {text: list("Notes for the crew"), want: "2 days", notice: "skipped"},
		"listed notes": {text: list("Info"), resources: "Name,Capacity¦Weld,1¦Paint,1", fault: "Info=operator"},
		"people":       {text: "Task,Days,Who,Notes¦A,2,Ana,Bo¦B,1,Bo,", fault: "Notes=operator"},
		"listed":       {text: "Task,Days,Category¦A,2,Weld¦B,2,Weld", resources: "Name,Capacity¦Weld,1", want: "4 days"},
		"headings":     {text: "Task,Days,Who,Section¦A,2,Ana,Roof¦B,2,Bo,Roof", want: "2 days", notice: "as headings"},
		"no machines":  {text: "Order,Op,Section,Operator,Minutes¦A,1,Saw,Ana,4¦B,1,Saw,Bo,4", fault: "Section=operator"},
		"department":   {text: "Order,Machine,Section,Minutes¦A,Saw,Metal,1¦A,Booth,Paint,1¦B,Mill,Metal,2", want: "2 min"},
	})
}

func TestSetupMatrices(t *testing.T) {
	const sheet = "Order,Machine,Minutes,Family¦A,Booth,1,red¦B,Booth,1,blue¦C,Dip,3,red¦D,Dip,3,blue"
	cases := map[string]sheetCase{}
	for setups, want := range map[string]string{
		"blue,red,From¦4,0,red¦0,9,blue":                                          "10 min",
		"blue,red¦4,0,red¦0,9,blue":                                               "10 min",
		"No,Name,From,blue,Remarks,red¦1,Signal,red,4,slow,0¦2,Sky,blue,0,slow,9": "10 min",
		"From,red,blue,Checked by¦red,0,4,Ann¦blue,9,0,Ann":                       "10 min",
		"From,red,blue,Machine¦red,0,5,Booth¦blue,9,0,Booth":                      "7 min",
		"From,red,blue,Where¦red,0,5,Booth¦blue,9,0,":                             "7 min",
		"From,red,blue¦clean,1,1¦red,0,4¦blue,9,0":                                "10 min",
	} {
		cases[setups] = sheetCase{text: sheet, setups: setups, want: want}
	}
	cases["misspelt row"] = sheetCase{text: sheet, setups: "From,red,blue¦rde,0,5¦blue,9,0", fault: `"rde" has no column, and "red" no row`}
	cases["unknown machine"] = sheetCase{text: sheet, setups: "Where,From,red,blue¦Both,red,0,5¦Both,blue,9,0", fault: `"Both" is read as a machine`}
	checkSheets(t, cases)
}

func TestDatesAndShifts(t *testing.T) {
	const hours = "Order,Machine,Hours"
	monday := models.ReadOptions{PlanStart: "2027-01-04"}
	working := func(shifts string) models.ReadOptions {
		return models.ReadOptions{PlanStart: "2027-01-08T12:00", Shifts: shifts}
	}
	cases := map[string]sheetCase{
		"over the weekend": {text: hours + "¦A,Saw,3", options: working("Mon-Fri 06:00-14:00"), want: "4020 min"},
		"through a night":  {text: hours + "¦A,Saw,8", options: working("Fri 22:00-06:00"), want: "1080 min"},
		"without a pause":  {text: hours + ",Can split¦A,Saw,3,no", options: working("Mon-Fri 6am-2pm"), want: "4140 min"},
		"oven":             {text: hours + "¦A,Kiln,3", resources: "Name,Capacity,Oven¦Kiln,2,yes", options: working("Mon-Fri 06:00-14:00"), want: "4140 min"},
		"holiday":          {text: hours + "¦A,Saw,3", resources: "Name,Shifts,Closed¦Saw,06:00-14:00,2027-01-04 to 2027-01-05", options: monday, want: "3420 min"},
		"lag of work":      {text: "ID,Task,Duration,Predecessors¦1,A,2 h,¦2,B,1 h,1FS+1d", options: working("Mon-Fri 06:00-14:00"), want: "5460 min"},
		"elapsed lag":      {text: "ID,Task,Duration,Predecessors¦1,A,2 h,¦2,B,1 h,1FS+1ed", options: working("Mon-Fri 06:00-14:00"), want: "4020 min"},
		"release":          {text: hours + ",Release¦A,Saw,1,2027-01-05", options: monday, want: "1500 min"},
		"above the header": {text: "Plan start,2027-01-04¦Shifts,06:00-14:00¦" + hours + "¦A,Saw,1", want: "420 min"},
		"order told":       {text: hours + ",Due¦A,Saw,49,05/01/2027¦B,Drill,1,15/01/2027", options: monday, want: "60 min"},
		"last year":        {text: hours + ",Due¦A,Saw,1,31-Dec", options: monday, want: "4380 min"},
		"order untold":     {text: hours + ",Due¦A,Saw,1,05/01/2027", options: monday, fault: "--date-order"},
		"no start":         {text: hours + ",Due¦A,Saw,1,2027-01-05", fault: "--plan-start"},
		"no such day":      {text: hours + ",Due¦A,Saw,1,2027-02-30", options: monday, fault: "not in the calendar"},
		"no unit":          {text: "Order,Machine,Time¦A,Saw,1", options: monday, fault: "has no unit"},
		"named shift":      {text: hours + "¦A,Saw,1", options: working("Morning"), fault: "cannot be read as shifts"},
		"weekly closing":   {text: hours + "¦A,Saw,1", resources: "Name,Cleaned on¦Saw,Fri", options: monday, fault: "say under Shifts"},
		"nine to five":     {text: hours + "¦A,Saw,1", options: working("9-5"), fault: "write 17:00"},
	}
	for _, due := range []string{"2027-01-05", "05.01.2027", "5-Jan-27", `"Jan 5, 2027"`, "Tue 1/5/27", "5-Jan", "Jan 5", "2027-01-06 12am", "2027-01-06 00:00", "2027-01-06T00:00:00"} {
		cases[due] = sheetCase{text: hours + ",Due¦A,Saw,49," + due, options: monday, want: "60 min"}
	}
	for _, resources := range []string{
		"Name,Days,Hours¦Saw,Tue-Fri,0600-1400", "Name,From,To,Working days¦Saw,06:00,14:00,Tue-Fri",
		"Name,Mon,Tue,Wed¦Saw,off,6-14,6-12", "Name,Days,Shift 1,Shift 2¦Saw,Tue,06:00-07:00,07:00-14:00",
	} {
		cases[resources] = sheetCase{text: hours + "¦A,Saw,3", resources: resources, options: monday, want: "1980 min"}
	}
	checkSheets(t, cases)
}
