export { Checks } from "./checks";
export { CheckboxesField, CheckboxField, RadioField } from "./choices";

export { Field, LongTextField, NumberField, optionsOf, SelectField, TextField, TimeField } from "./fields";
export { Form } from "./Form";
export { Confirm, DialogButton, FormDialog } from "./FormDialog";
export { useForm, type Binding, type FormState } from "./useForm";
