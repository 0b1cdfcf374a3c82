package main

func Example() {
	main()
	// Output: optimal 8
}
