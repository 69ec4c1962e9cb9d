package org.tercet.internal.job.planning.scenario;

/** An MV/LV on-load tap changer before the customers of a bus. */
public record Oltc(String bus, double kva) {}
