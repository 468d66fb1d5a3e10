import type { Order, Schemas, Side } from "@/api/types";

export type BlendRules = Schemas["BlendRules-Output"];
export type Eligibility = Schemas["SeenEligibility"];
export type Listed = Schemas["Listed"];

export interface Point {
  price: string;
  quantity: string;
}

export interface Place {
  lat: string;
  lon: string;
}

export interface Rating {
  factor: string;
  premium: string;
  excluded: boolean;
}

export interface BlendTerms {
  side: Side;
  schedule: Point[];
  location?: Place;
  composition?: Record<string, string>;
  description?: string;
  recipe?: Record<string, { min: string; max: string }>;
  lots?: Record<string, Rating>;
}

export type BlendOrder = Order & BlendTerms;
