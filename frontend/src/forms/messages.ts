import { messages } from "@/text/language";

export const t = messages(
  {
    required: "Fill this in.",
    notANumber: (example: string) => `Give a number, such as ${example}.`,
    ambiguous: (whole: string, fraction: string) => `This can be read in two ways. Write ${whole} or ${fraction}.`,
    notPositive: "Give a number above zero.",
    tooLow: (least: string) => `Give ${least} or more.`,
    tooHigh: (most: string) => `Give ${most} or less.`,
    offStep: (step: string, below: string, above: string) => `This goes in steps of ${step}. Use ${below} or ${above}.`,
    belowStep: (step: string, least: string) => `This goes in steps of ${step}. Use ${least}.`,
    notATime: "Give a date and a time.",
    inZone: (zone: string) => `In your time zone, ${zone}.`,
  },
  {
    required: "Rellene este campo.",
    notANumber: (example) => `Escriba un número, como ${example}.`,
    ambiguous: (whole, fraction) => `Esto se puede leer de dos maneras. Escriba ${whole} o ${fraction}.`,
    notPositive: "Escriba un número mayor que cero.",
    tooLow: (least) => `Escriba ${least} o más.`,
    tooHigh: (most) => `Escriba ${most} o menos.`,
    offStep: (step, below, above) => `Va en pasos de ${step}. Use ${below} o ${above}.`,
    belowStep: (step, least) => `Va en pasos de ${step}. Use ${least}.`,
    notATime: "Indique fecha y hora.",
    inZone: (zone) => `En su zona horaria, ${zone}.`,
  },
);
