package org.tercet.internal.time;

/** How to read a date such as 03/06/2025. */
public enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST
}
