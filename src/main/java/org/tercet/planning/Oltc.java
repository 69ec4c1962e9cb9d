package org.tercet.planning;

/** An MV/LV on-load tap changer before the customers of a bus. */
public record Oltc(String bus, double kva) {}
