/**
 * The part of the optimisation problem that does not depend on how the network is modelled: one
 * formulation for each kind of equipment, and the cost of import.
 */
@NullMarked
package org.tercet.opf.model;

import org.jspecify.annotations.NullMarked;
