/** The region functions of graphics.library. A rectangle may be a struct or plain data. */
import type { Rect } from '../../../abi/graphics/gfx';
import { Region } from '../../../abi/graphics/regions';
import { free, newLent } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { difference, exclusiveOr, intersection, type Shape, union } from './shape';
import { readRegion, writeRegion } from './storage';

function change(os: Os, region: Region, operation: typeof union, operand: Shape): boolean {
  return writeRegion(os, region, operation(readRegion(os, region), operand));
}

function shapeOf({ MinX, MinY, MaxX, MaxY }: Rect): Shape {
  return [{ MinX, MinY, MaxX, MaxY }];
}

export function NewRegion(os: Os): Region | null {
  return newLent(os, Region, 'a region');
}

export function ClearRegion(os: Os, region: Region): void {
  writeRegion(os, region, []);
}

export function DisposeRegion(os: Os, region: Region | null): void {
  if (!region) return;
  // A second call is reported as a double free, and not as a read as well.
  if (os.memory.raw.isWritable(os.memory.raw.physical(region.address))) ClearRegion(os, region);
  free(os, region.address, null, 'DisposeRegion');
}

export function AndRectRegion(os: Os, region: Region, rectangle: Rect): void {
  change(os, region, intersection, shapeOf(rectangle));
}

export function OrRectRegion(os: Os, region: Region, rectangle: Rect): boolean {
  return change(os, region, union, shapeOf(rectangle));
}

export function XorRectRegion(os: Os, region: Region, rectangle: Rect): boolean {
  return change(os, region, exclusiveOr, shapeOf(rectangle));
}

export function ClearRectRegion(os: Os, region: Region, rectangle: Rect): boolean {
  return change(os, region, difference, shapeOf(rectangle));
}

export function AndRegionRegion(os: Os, source: Region, destination: Region): boolean {
  return change(os, destination, intersection, readRegion(os, source));
}

export function OrRegionRegion(os: Os, source: Region, destination: Region): boolean {
  return change(os, destination, union, readRegion(os, source));
}

export function XorRegionRegion(os: Os, source: Region, destination: Region): boolean {
  return change(os, destination, exclusiveOr, readRegion(os, source));
}
