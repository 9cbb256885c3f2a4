/** A service that accepts the most profitable rental orders that its stock allows, while more orders arrive. */
@NullMarked
package org.bmatching.sample;

import org.jspecify.annotations.NullMarked;
