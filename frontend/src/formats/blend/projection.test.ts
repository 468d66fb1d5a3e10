import { expect, test } from "vitest";
import { fit } from "./projection";

const at = (lat: number, lon: number) => ({ lat: String(lat), lon: String(lon) });

test("north is up, and at 60° a degree east is half as long as a degree north", () => {
  const [southWest, northEast] = [at(59, 10), at(61, 12)];
  const { spot, kmAcross } = fit([southWest, northEast], 100)!;
  expect(spot(southWest)).toEqual({ x: expect.closeTo(25), y: 100 });
  expect(spot(northEast)).toEqual({ x: expect.closeTo(75), y: 0 });
  expect(kmAcross).toBeCloseTo(222.4);
});

test("a region may straddle the date line", () => {
  expect(fit([at(0, 179), at(0, -179)], 100)!.spot(at(0, -179))).toEqual({ x: 100, y: 50 });
});

test("one place makes no map", () => {
  expect(fit([at(40, 3), at(40, 3)], 100)).toBeNull();
});
