"use client";

// So that a page sends one reference to this list, and not one to each action.
import type { ServerActions } from "@/lib/publishing/actions";
import {
  checkIn,
  checkOut,
  discardCheckOut,
  publish,
  save,
  saveAndClose,
  saveBeforeNavigate,
  stopEditing,
} from "./actions";

export const serverActions: ServerActions = {
  save,
  saveAndClose,
  saveBeforeNavigate,
  stopEditing,
  checkOut,
  checkIn,
  discardCheckOut,
  publish,
};
