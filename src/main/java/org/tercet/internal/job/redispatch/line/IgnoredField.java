package org.tercet.internal.job.redispatch.line;

/** A field of a line that was left out, such as "energy_kwh.es634". */
public record IgnoredField(String field, String reason) {}
