import { create } from 'zustand';
import type { Lesson, Staging } from '../../../presets/lessons/lesson';

export interface Reading {
  lesson: Lesson;
  /** Of a lesson of the course. */
  id?: string;
  stagings: readonly Staging[];
  step: number;
  /** The number of the choice made at each step so far. */
  chosen: Readonly<Partial<Record<number, number>>>;
}

export const useLesson = create<{ reading?: Reading }>(() => ({}));
