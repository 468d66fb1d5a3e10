import type { Place } from "./types";

const KM_PER_DEGREE = 111.2;

export interface Spot {
  x: number;
  y: number;
}

/**
 * Fits a region's places into a square, north up and at one scale both ways. Floats will do, as they only place
 * pixels. Null if the places are all the same.
 */
export function fit(places: Place[], side: number): { spot: (place: Place) => Spot; kmAcross: number } | null {
  const [first] = places;
  if (!first) return null;
  const narrowing = Math.cos((extent(places.map(({ lat }) => Number(lat))).middle * Math.PI) / 180);
  // Measured from one of the places, so that a region may straddle the date line.
  const east = ({ lon }: Place) => (((Number(lon) - Number(first.lon) + 540) % 360) - 180) * narrowing;
  const south = ({ lat }: Place) => -Number(lat);
  const [across, down] = [extent(places.map(east)), extent(places.map(south))];
  const degrees = Math.max(across.length, down.length);
  if (!degrees) return null;
  return {
    spot: (place) => ({
      x: side * (0.5 + (east(place) - across.middle) / degrees),
      y: side * (0.5 + (south(place) - down.middle) / degrees),
    }),
    kmAcross: degrees * KM_PER_DEGREE,
  };
}

function extent(values: number[]) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return { middle: (least + most) / 2, length: most - least };
}
