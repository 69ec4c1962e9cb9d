package org.tercet.internal.job.planning.scenario;

import java.util.List;

/**
 * A day of the investment problem.
 *
 * @param weight how many days of the year it stands for
 * @param members the days that it is the mean of, counted from 0; a critical day has one
 */
public record Day(String name, boolean critical, double weight, List<Integer> members) {}
