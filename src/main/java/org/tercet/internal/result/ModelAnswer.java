package org.tercet.internal.result;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What a convex model made of a study.
 *
 * @param objective the model's own; empty if it gave no schedule, and the default method took over
 * @param slack the largest first
 */
public record ModelAnswer(String name, OptionalDouble objective, List<RelaxationGap> slack) {}
