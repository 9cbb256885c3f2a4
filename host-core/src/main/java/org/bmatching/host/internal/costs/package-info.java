/** The score of a plan, kept up to date move by move with an evaluator for each term. */
@NullMarked
package org.bmatching.host.internal.costs;

import org.jspecify.annotations.NullMarked;
