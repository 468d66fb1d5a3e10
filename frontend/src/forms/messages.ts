import { messages } from "@/text/language";

export const t = messages(
  {
    required: "Fill this in.",
    notANumber: (example: string) => `Give a number, such as ${example}.`,
    ambiguous: (whole: string, fraction: string) => `This can be read in two ways. Write ${whole} or ${fraction}.`,
    notPositive: "Give a number above zero.",
    tooLow: (least: string) => `Give ${least} or more.`,
    tooHigh: (most: string) => `Give ${most} or less.`,
    offStep: (step: string, nearest: string[]) => `This goes in steps of ${step}. Use ${nearest.join(" or ")}.`,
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
    offStep: (step, nearest) => `Va en pasos de ${step}. Use ${nearest.join(" o ")}.`,
    notATime: "Indique fecha y hora.",
    inZone: (zone) => `En su zona horaria, ${zone}.`,
  },
);
