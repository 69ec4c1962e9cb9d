/** One day's operation of a design, as a model and in the exact power flow. */
@NullMarked
package org.tercet.internal.job.planning.operation;

import org.jspecify.annotations.NullMarked;
