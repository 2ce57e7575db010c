package workload

import (
	"encoding/json"
	"time"
)

// healthBundle is a made-up patient's medical history in the FHIR format.
type healthBundle struct {
	ResourceType string        `json:"resourceType"`
	Type         string        `json:"type"`
	Entry        []bundleEntry `json:"entry"`
}

type bundleEntry struct {
	FullURL  string         `json:"fullUrl"`
	Resource healthResource `json:"resource"`
	Request  bundleRequest  `json:"request"`
}

type bundleRequest struct {
	Method string `json:"method"`
	URL    string `json:"url"`
}

// healthResource has the members of every kind of resource in the bundle, so
// most are empty in any one of them. Name, Type and Total are raw because their
// JSON type depends on the kind.
type healthResource struct {
	ResourceType              string              `json:"resourceType"`
	ID                        string              `json:"id"`
	Status                    string              `json:"status"`
	Name                      json.RawMessage     `json:"name"`
	Type                      json.RawMessage     `json:"type"`
	Total                     json.RawMessage     `json:"total"`
	Text                      *narrative          `json:"text"`
	Extension                 []extension         `json:"extension"`
	Identifier                []identifier        `json:"identifier"`
	Contained                 []containedResource `json:"contained"`
	Telecom                   []contactPoint      `json:"telecom"`
	Gender                    string              `json:"gender"`
	BirthDate                 string              `json:"birthDate"`
	DeceasedDateTime          *time.Time          `json:"deceasedDateTime"`
	Address                   []postalAddress     `json:"address"`
	MaritalStatus             *concept            `json:"maritalStatus"`
	MultipleBirthBoolean      bool                `json:"multipleBirthBoolean"`
	Communication             []communication     `json:"communication"`
	Active                    bool                `json:"active"`
	Class                     *coding             `json:"class"`
	Subject                   *reference          `json:"subject"`
	Participant               []participant       `json:"participant"`
	Period                    *period             `json:"period"`
	ServiceProvider           *reference          `json:"serviceProvider"`
	ClinicalStatus            *concept            `json:"clinicalStatus"`
	VerificationStatus        *concept            `json:"verificationStatus"`
	Code                      *concept            `json:"code"`
	Encounter                 *reference          `json:"encounter"`
	OnsetDateTime             *time.Time          `json:"onsetDateTime"`
	AbatementDateTime         *time.Time          `json:"abatementDateTime"`
	RecordedDate              *time.Time          `json:"recordedDate"`
	Use                       string              `json:"use"`
	Patient                   *reference          `json:"patient"`
	BillablePeriod            *period             `json:"billablePeriod"`
	Created                   *time.Time          `json:"created"`
	Provider                  *reference          `json:"provider"`
	Priority                  *concept            `json:"priority"`
	Diagnosis                 []diagnosis         `json:"diagnosis"`
	Procedure                 []claimedProcedure  `json:"procedure"`
	SupportingInfo            []supportingInfo    `json:"supportingInfo"`
	Insurance                 []insurance         `json:"insurance"`
	Item                      []claimItem         `json:"item"`
	Insurer                   *reference          `json:"insurer"`
	Referral                  *reference          `json:"referral"`
	Claim                     *reference          `json:"claim"`
	Outcome                   string              `json:"outcome"`
	CareTeam                  []careTeamMember    `json:"careTeam"`
	Payment                   *payment            `json:"payment"`
	ReasonCode                []concept           `json:"reasonCode"`
	ReasonReference           []reference         `json:"reasonReference"`
	ManagingOrganization      []reference         `json:"managingOrganization"`
	Intent                    string              `json:"intent"`
	Category                  []concept           `json:"category"`
	Addresses                 []reference         `json:"addresses"`
	Activity                  []activity          `json:"activity"`
	Goal                      []reference         `json:"goal"`
	MedicationCodeableConcept *concept            `json:"medicationCodeableConcept"`
	AuthoredOn                *time.Time          `json:"authoredOn"`
	Requester                 *reference          `json:"requester"`
	Prescription              *reference          `json:"prescription"`
	DosageInstruction         []dosage            `json:"dosageInstruction"`
	LifecycleStatus           string              `json:"lifecycleStatus"`
	AchievementStatus         *concept            `json:"achievementStatus"`
	Description               *concept            `json:"description"`
	EffectiveDateTime         *time.Time          `json:"effectiveDateTime"`
	Issued                    *time.Time          `json:"issued"`
	ValueQuantity             *quantity           `json:"valueQuantity"`
	ValueCodeableConcept      *concept            `json:"valueCodeableConcept"`
	Component                 []observedComponent `json:"component"`
	Result                    []reference         `json:"result"`
	PerformedPeriod           *period             `json:"performedPeriod"`
	Started                   *time.Time          `json:"started"`
	NumberOfSeries            int                 `json:"numberOfSeries"`
	NumberOfInstances         int                 `json:"numberOfInstances"`
	Series                    []imageSeries       `json:"series"`
	VaccineCode               *concept            `json:"vaccineCode"`
	OccurrenceDateTime        *time.Time          `json:"occurrenceDateTime"`
	PrimarySource             bool                `json:"primarySource"`
}

type containedResource struct {
	ResourceType string      `json:"resourceType"`
	ID           string      `json:"id"`
	Status       string      `json:"status"`
	Intent       string      `json:"intent"`
	Type         *concept    `json:"type"`
	Subject      *reference  `json:"subject"`
	Requester    *reference  `json:"requester"`
	Performer    []reference `json:"performer"`
	Beneficiary  *reference  `json:"beneficiary"`
	Payor        []reference `json:"payor"`
}

type coding struct {
	System  string `json:"system"`
	Code    string `json:"code"`
	Display string `json:"display"`
}

type concept struct {
	Coding []coding `json:"coding"`
	Text   string   `json:"text"`
}

type reference struct {
	Reference string `json:"reference"`
	Display   string `json:"display"`
}

type period struct {
	Start time.Time  `json:"start"`
	End   *time.Time `json:"end"`
}

type money struct {
	Value    float64 `json:"value"`
	Currency string  `json:"currency"`
}

type quantity struct {
	Value  float64 `json:"value"`
	Unit   string  `json:"unit"`
	System string  `json:"system"`
	Code   string  `json:"code"`
}

type narrative struct {
	Status string `json:"status"`
	Div    string `json:"div"`
}

type extension struct {
	URL          string         `json:"url"`
	Extension    []extension    `json:"extension,omitempty"`
	ValueCoding  *coding        `json:"valueCoding,omitempty"`
	ValueString  string         `json:"valueString,omitempty"`
	ValueCode    string         `json:"valueCode,omitempty"`
	ValueAddress *postalAddress `json:"valueAddress,omitempty"`
	ValueDecimal *float64       `json:"valueDecimal,omitempty"`
}

type identifier struct {
	Use    string   `json:"use"`
	Type   *concept `json:"type"`
	System string   `json:"system"`
	Value  string   `json:"value"`
}

type contactPoint struct {
	System string `json:"system"`
	Value  string `json:"value"`
	Use    string `json:"use"`
}

type postalAddress struct {
	Extension  []extension `json:"extension"`
	Line       []string    `json:"line"`
	City       string      `json:"city"`
	State      string      `json:"state"`
	PostalCode string      `json:"postalCode"`
	Country    string      `json:"country"`
}

type communication struct {
	Language concept `json:"language"`
}

type participant struct {
	Individual *reference `json:"individual"`
	Role       []concept  `json:"role"`
	Member     *reference `json:"member"`
}

type diagnosis struct {
	Sequence           int       `json:"sequence"`
	DiagnosisReference reference `json:"diagnosisReference"`
	Type               []concept `json:"type"`
}

type claimedProcedure struct {
	Sequence           int       `json:"sequence"`
	ProcedureReference reference `json:"procedureReference"`
}

type supportingInfo struct {
	Sequence       int       `json:"sequence"`
	Category       concept   `json:"category"`
	ValueReference reference `json:"valueReference"`
}

type insurance struct {
	Sequence int       `json:"sequence"`
	Focal    bool      `json:"focal"`
	Coverage reference `json:"coverage"`
}

type claimItem struct {
	Sequence                int            `json:"sequence"`
	DiagnosisSequence       []int          `json:"diagnosisSequence"`
	ProcedureSequence       []int          `json:"procedureSequence"`
	InformationSequence     []int          `json:"informationSequence"`
	Category                *concept       `json:"category"`
	ProductOrService        concept        `json:"productOrService"`
	ServicedPeriod          *period        `json:"servicedPeriod"`
	LocationCodeableConcept *concept       `json:"locationCodeableConcept"`
	Encounter               []reference    `json:"encounter"`
	Net                     *money         `json:"net"`
	Adjudication            []adjudication `json:"adjudication"`
}

type adjudication struct {
	Category concept `json:"category"`
	Amount   *money  `json:"amount"`
}

type careTeamMember struct {
	Sequence  int        `json:"sequence"`
	Provider  *reference `json:"provider"`
	Role      *concept   `json:"role"`
	Reference string     `json:"reference"`
}

type payment struct {
	Amount money `json:"amount"`
}

type activity struct {
	Detail activityDetail `json:"detail"`
}

type activityDetail struct {
	Code     concept   `json:"code"`
	Status   string    `json:"status"`
	Location reference `json:"location"`
}

type dosage struct {
	Sequence        int     `json:"sequence"`
	Timing          *timing `json:"timing"`
	AsNeededBoolean bool    `json:"asNeededBoolean"`
	DoseAndRate     []dose  `json:"doseAndRate"`
}

type timing struct {
	Repeat repetition `json:"repeat"`
}

type repetition struct {
	Frequency  int     `json:"frequency"`
	Period     float64 `json:"period"`
	PeriodUnit string  `json:"periodUnit"`
}

type dose struct {
	Type         concept  `json:"type"`
	DoseQuantity quantity `json:"doseQuantity"`
}

type observedComponent struct {
	Code          concept  `json:"code"`
	ValueQuantity quantity `json:"valueQuantity"`
}

type imageSeries struct {
	UID               string          `json:"uid"`
	Number            int             `json:"number"`
	Modality          coding          `json:"modality"`
	NumberOfInstances int             `json:"numberOfInstances"`
	BodySite          coding          `json:"bodySite"`
	Started           time.Time       `json:"started"`
	Instance          []imageInstance `json:"instance"`
}

type imageInstance struct {
	UID      string `json:"uid"`
	SOPClass coding `json:"sopClass"`
	Number   int    `json:"number"`
	Title    string `json:"title"`
}
