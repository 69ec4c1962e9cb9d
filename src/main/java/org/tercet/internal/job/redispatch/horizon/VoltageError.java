package org.tercet.internal.job.redispatch.horizon;

/**
 * How far the model was from one voltage meter.
 *
 * @param where as violations name it, such as "611.c"
 * @param period that of the line which brought the reading
 * @param errorPu the reading less the model's voltage
 * @param dropPu the model's drop along the lines from the source to the meter, at that time
 */
public record VoltageError(
    String where, int period, double readingPu, double errorPu, double dropPu) {}
