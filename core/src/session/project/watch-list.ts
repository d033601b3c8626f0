/** Describes the watch list: the C expressions that the app shows in every frame. */
import * as z from 'zod';
import { text } from '../api/endpoint';

export const MAX_WATCH_LIST = 100;

export const watchedExpression = text.trim().min(1);
export const watchListSchema = z.array(watchedExpression).max(MAX_WATCH_LIST).readonly();
