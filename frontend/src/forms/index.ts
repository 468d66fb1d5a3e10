export { Checks } from "./checks";
export { CheckboxesField, CheckboxField, RadioField } from "./choices";
export { useDraft } from "./drafts";
export { Field, LongTextField, NumberField, optionsOf, SelectField, TextField, TimeField, type Option } from "./fields";
export { Form } from "./Form";
export { Confirm, DialogButton, FormDialog } from "./FormDialog";
export { useForm, type Binding, type FormState } from "./useForm";
