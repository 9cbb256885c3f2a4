/** The binding between planning classes and the engine. No {@code internal} package is part of the API. */
@NullMarked
package org.bmatching.timefold.internal;

import org.jspecify.annotations.NullMarked;
