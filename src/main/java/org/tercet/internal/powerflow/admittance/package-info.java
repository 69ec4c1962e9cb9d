/**
 * The network as equations: what each element adds to the admittance matrix, and the loads on it.
 */
@NullMarked
package org.tercet.internal.powerflow.admittance;

import org.jspecify.annotations.NullMarked;
