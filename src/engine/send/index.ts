// What the fronts use of protecting and sending.
export {};
