package io.tandemsim.dtss;

/**
 * The identity of a title, which every node knows.
 *
 * @param owner the position of the title's object in the world
 * @param number the title's position among that object's titles
 */
record TitleDescriptor(int owner, int number, String publisher, String category, String name) {
    static long key(int owner, int number) {
        return (long) owner << 32 | number;
    }

    long key() {
        return key(owner, number);
    }

    boolean matches(Subscription subscription) {
        return category.equals(subscription.category())
                && subscription.name().map(name::equals).orElse(true);
    }
}
