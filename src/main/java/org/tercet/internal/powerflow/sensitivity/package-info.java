/** First and second derivatives of a solved power flow. Start at {@link Linearisation}. */
@NullMarked
package org.tercet.internal.powerflow.sensitivity;

import org.jspecify.annotations.NullMarked;
