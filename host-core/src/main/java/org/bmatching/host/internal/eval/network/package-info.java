/** The evaluator for any term: a network of joins and groups that calls the lambdas for each move. */
@NullMarked
package org.bmatching.host.internal.eval.network;

import org.jspecify.annotations.NullMarked;
