/**
 * The time response of a battery's voltage-source converter to steps of active and reactive power,
 * after section 4 of Montoya et al. (2020). It works in milliseconds and knows no feeder.
 */
@NullMarked
package org.tercet.internal.job.converter;

import org.jspecify.annotations.NullMarked;
