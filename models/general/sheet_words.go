package general

// The words of headers. They are matched in lower case, without spaces and without accents.
// English comes first in each, and then what planning and project tools write in other languages.
//
//nolint:misspell // They are not English.
const (
	identified = `(ids?|no|nr|num|number|nummer|numero|#|n°|nº|names?|codes?|ref)?`
	numberOf   = `(n°|nº|no|nr|num|numero)?(de|di|do|da|d'|d’)?`
	planned    = `(planned|plan|est|estimated|expected|original|orig|required|requested|promised|target|scheduled|std|standard|` +
		`customer|order|job|lot|task|activity|operation|op|step)?`
	needed   = `(required|needed|assigned|used)?`
	onDate   = `(date|time|datetime|day|by|at|on)?`
	timeWord = `(time|duration|hours?|hrs?|minutes?|mins?|seconds?|secs?|days)`
	pieces   = `(piece|pc|unit|part|item|each|ea|stück|stk|pièce|pieza|peça|pezzo|stuk)s?`
	waiting  = `(wait|waiting|lag|timelag|delay|gap|queue)(time)?`

	orderWords = `(production|prod|works?|shop|job|sales|customer|manufacturing|mfg|process)?order|job(card|ticket)?|travell?er|lot|batch|charge|[wmps]o|ticket|` +
		`(fertigungs|produktions|kunden)?auftrags?|fa|los|of|ordre(defabrication)?|commande|ot|orden(de(trabajo|fabricación|producción))?|pedido|lote|` +
		`ordem(de(produção|serviço))?|ordine|commessa|lotto|(werk|productie)order|opdracht|zlecenie|zakázka|заказ|订单号?|工单号?|工件|オーダー`
	productWords = `part|product|item|article|sku|component|workpiece|routing|route|artikel|teil|produkt|produit|pièce|producto|pieza|produto|prodotto|articolo`
	taskWords    = `(task|activity)(name|title)?|name|title|workpackage|vorgangsname|aufgabe|aktivität|tätigkeit|(nomdela)?tâche|activité|nom|` +
		`(nombrede(la)?)?tarea|actividad|nombre|(nomeda)?tarefa|atividade|(nome)?attività|nome|taak(naam)?|(nazwa)?zadani[ae]|(название)?задач[аи]|任务(名称)?`
	stepWords = `step|operation(/activity)?|oper(/act)?|opn|op|stage|process|vorgangs?|arbeitsgang|arbeitsschritt|schritt|avo|ag|opération|étape|operación|etapa|paso|` +
		`operação|operazione|fase|bewerking|stap|operacja|operace|операция|工序号?|工程`
	sequenceWords = `seq|sequence|pos|position|reihenfolge|folge|secuencia|sequência|sequenza|volgorde`
	machineWords  = `machine|m/c|mc|mach|oven|furnace|kiln|autoclave|maschine|ofen|four|máquina|horno|forno|macchina|maszyna|stroj|maskin|станок|机器|设备|機械|設備`
	placeWords    = `work(centre|center|ctr|cell|place|station|area)|wc|w/c|station|equipment|asset|cell|(production)?line|arbeitsplatz|anlage|poste(de(charge|travail))?|` +
		`(centro|puesto|posto)(de|di)(trabajo|trabalho|lavoro)|equipo|werkplek|stanowisko|pracoviště|оборудование|рабочийцентр|工作中心`
	resourceWords = `resource|ressource|recurso|risorsa|risorse|ресурсы?|资源`
	crewWords     = `operator|worker|employee|technician|person|people|personnel|crew|team|staff|labou?r|manpower|trade|skill|tool|tooling|fixture|jig|mou?ld|die|` +
		`bediener|werker|mitarbeiter|personal|werkzeug|opérateur|outil|équipe|operario|operador|herramienta|operatore|medewerker`
	assigneeWords = `resourcenames?|assigned(to|resources?)?|assignees?|(task)?(owner|lead)|responsible(person)?|who|doneby|ressourcennamen|verantwortlich(er)?|zuständig|` +
		`noms(de)?ressources|responsable|nombresdelosrecursos|nomesdosrecursos|responsável|nomirisorse|responsabile|resourcenamen|nazwyzasobów|названияресурсов|资源名称`
	predecessorWords = `(immediate|direct)?(predecessor|preceding|previous|prior)s?(task|activity|activities|operation|op|job)?s?` + identified +
		`|predecessordetails|(depends?(on)?|(must)?follows?|(starts?|comes?)after)(task|activity|step|op|job)?s?(ids?)?|deps|preds?|` +
		`vorgänger(nr)?|antécédents?|predecesor(a|e)?s?|predecessoras?|precedentes?|poprzedniki|предшественники|前置任务`
	successorWords = `(immediate|direct)?successors?(task|activity|activities|operation|op|job)?s?` + identified + `|successeurs?|sucessoras?`
	durationWords  = `dauer|(bearbeitungs|fertigungs|vorgabe|lauf)?zeit|durée|temps(opératoire)?|duración|tiempo(deproceso)?|duração|tempo|durata|duur|(bewerkings)?tijd|` +
		`czas(trwania)?|doba|длительность|время|(加工)?时间|工期|工时|(加工|作業)時間`
	setupWords    = `rüstzeit|rüsten|tr|(tempsde)?(réglage|préparation)|(tiempode)?preparación|attrezzaggio|(om|in)steltijd|przezbrojenie|наладка|准备时间`
	quantityWords = `(auftrags)?menge|stückzahl|stück|anzahl|losgröße|quantité|qté|cantidad|quantidade|qtd|quantità|aantal|ilość|количество|数量`
	dueWords      = `(liefer|end|kunden)?termin|lieferdatum|fällig(am|keit|keitsdatum)?|échéance|datedelivraison|délai|(fecha|data)(de|di)?(entrega|consegna)|entrega|` +
		`vencimiento|prazo|scadenza|consegna|leverdatum|срок|交期|交货期|納期`
	releaseWords = `freigabe(datum|termin)?|frühesterstart|verfügbarab|(datede)?disponibilité|disponible|(fechade)?liberación`
)
