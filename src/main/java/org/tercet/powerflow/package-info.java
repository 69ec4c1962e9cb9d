/**
 * The power flow of a network, its local controls and its sensitivities. It knows no costs. Start
 * at {@link org.tercet.powerflow.PowerFlow}.
 */
@NullMarked
package org.tercet.powerflow;

import org.jspecify.annotations.NullMarked;
